// Screens use these too, so this file must import no server code.

/** Xero's limit is 500 invoices a file, or perhaps 500 rows. Counting rows satisfies both. */
export const XERO_ROWS = 500;
export const MAX_ARCHIVE_DOCUMENTS = 5000;
