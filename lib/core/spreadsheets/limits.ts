export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const MAX_ROWS = 20_000;
/** The headings must be within this many rows of the top of a sheet. */
export const MAX_TITLE_ROWS = 50;
export const MAX_COLUMNS = 256;
