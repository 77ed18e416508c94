export const SHOWN_OF_EACH = 5;
export const MAX_SEARCH_LENGTH = 80;
