// Screens use these, so this file must import no server code.
export const MAX_NOTE = 2000;
export const SENDS_A_WEEK = 3;
/** An order counts towards the last list that its client was sent, for this long. */
export const FOLLOW_DAYS = 7;
