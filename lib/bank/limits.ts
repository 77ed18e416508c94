export const MAX_STATEMENT_BYTES = 10 * 1024 * 1024;
/** This counts money in and money out. */
export const MAX_STATEMENT_LINES = 50_000;
/** Every waiting line is matched afresh each time that any is shown, so their number is limited. */
export const MAX_WAITING_LINES = 50_000;
/** This counts confirmed lines, and those set aside, too. */
export const MAX_STORED_LINES = 1_000_000;
export const MAX_LINE_POUNDS = 20_000_000;
/** A line's text is cut to this length. */
export const MAX_TEXT_LENGTH = 300;
export const MAX_CONFIRMED_AT_ONCE = 250;
