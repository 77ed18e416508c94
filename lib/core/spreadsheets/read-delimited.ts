import { CsvError, parse, type Options } from 'csv-parse/sync';
import { MAX_ROWS, MAX_TITLE_ROWS } from './limits.ts';
import { tooManyRows, unreadable, type Sheet } from './sheet.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 64 * 1024;

function split(text: string, delimiter: string, options: Options): string[][] {
  return parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: delimiter !== '\t',
    ...options,
  });
}

/** Drops the rows of bare separators that Excel writes for cells that were once in use. */
function withoutEmptyTail(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t| \r\n\x1A'.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.slice(end).search(/[\r\n]/);
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

/** Splits the text by the separator whose rows get the highest `score`, unless a `sep=` line names one. */
export function readDelimited(
  wholeText: string,
  score: (rows: string[][]) => number,
  maxRows: number = MAX_ROWS,
): Sheet {
  // This leaves room for an empty row after every row of data.
  const maxLines = 2 * maxRows + MAX_TITLE_ROWS;
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|\r|\n)/i.exec(wholeText);
  const text = withoutEmptyTail(wholeText.slice(declared?.[0].length ?? 0));
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scores = SEPARATORS.map((candidate) =>
    score(split(sample, candidate, { to: MAX_TITLE_ROWS, skip_records_with_error: true })),
  );
  const separator = declared?.[1] ?? SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
  try {
    const rows = split(text, separator, { to: maxLines + 1 });
    if (rows.length > maxLines) throw tooManyRows(maxRows);
    return { separator, rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw unreadable(`Row ${row}: a quotation mark (") is not closed, or has text after it. Remove it or double it.`);
  }
}
