export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const MAX_ROWS = 20_000;
/** The headings must be within this many rows of the top of a sheet. */
export const MAX_TITLE_ROWS = 50;
export const MAX_COLUMNS = 256;
/** A team's choices of columns are remembered for this many layouts of each kind of import. */
export const MAX_LAYOUTS = 50;
/** A refusal, or a list of skipped rows, names this many problems. */
export const MAX_ISSUES = 100;
