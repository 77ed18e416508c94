import { AppError } from '#lib/core/errors.ts';
import { decodeText } from '#lib/core/spreadsheets/decode-text.ts';
import { describeColumns, type FileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import { headingIds } from '#lib/core/spreadsheets/headings.ts';
import { readTable, type Table, type TableOptions } from '#lib/core/spreadsheets/read-table.ts';
import { layoutFor, type Layout } from '#lib/core/spreadsheets/remembered-layouts.ts';
import { unreadable } from '#lib/core/spreadsheets/sheet.ts';
import { HSBC_LAYOUT } from './banks.ts';
import { STATEMENT_TABLE, type StatementColumn } from './columns.ts';
import { DATE_ORDERS, type DateOrder } from './dates.ts';
import { readOfx } from './read-ofx.ts';
import { readRows } from './read-rows.ts';
import type { Statement } from './statement.ts';

/** The order of a file's dates is remembered as a layout of this kind, whose one choice is for the column of dates. */
export const DATE_ORDER_KIND = 'bank-statement-dates';

interface StatementOptions extends TableOptions {
  dateOrder?: DateOrder;
  dateLayouts?: Layout[];
}

export interface ReadStatement extends Statement {
  /** The file is OFX, a known bank's, or in a layout that the team has chosen before. */
  isFamiliar: boolean;
  /** These are the user's choices, for `rememberLayout`. */
  layouts: (Layout & { kind: string })[];
}

const OTHER_KINDS: [RegExp, string][] = [
  [/^%PDF/, 'a PDF'],
  [/^(?:\x89PNG|\xFF\xD8\xFF|GIF8)/, 'a picture'],
  [/^\W{0,5}!(?:type|account)/i, 'a QIF file'],
  [/^\W{0,5}<(?:!doctype )?html/i, 'a web page'],
];

/** Returns the file's text if it is OFX. Its content decides, never its name. */
async function ofxTextOf(file: Blob): Promise<string | undefined> {
  const start = Buffer.from(await file.slice(0, 4000).arrayBuffer())
    .toString('latin1')
    .replaceAll('\0', '');
  const [, kind] = OTHER_KINDS.find(([pattern]) => pattern.test(start)) ?? [];
  if (kind)
    throw unreadable(
      `This is ${kind}, not a bank statement that can be read. Download it from your bank as CSV or OFX.`,
    );
  return /^\W*(?:OFXHEADER|(?:\?xml|\?OFX|!--)[^]*<OFX[\s>]|OFX[\s>])/i.test(start)
    ? decodeText(Buffer.from(await file.arrayBuffer()))
    : undefined;
}

const withKnownLayouts = (options: TableOptions): TableOptions => ({
  ...options,
  layouts: [...(options.layouts ?? []), HSBC_LAYOUT],
});

async function readStatementTable(file: Blob, options: TableOptions): Promise<Table<StatementColumn>> {
  try {
    return await readTable(file, STATEMENT_TABLE, withKnownLayouts(options));
  } catch (error) {
    if (!(error instanceof AppError) || !error.message.startsWith('No row of column headings')) throw error;
    throw unreadable(
      'This does not look like a bank statement: no column of dates or amounts was found. If it is one, say what each column is.',
    );
  }
}

/** Reads the payments in from a bank's CSV, Excel or OFX file, or refuses it with the cause. */
export async function readStatement(file: Blob, options: StatementOptions = {}): Promise<ReadStatement> {
  const ofx = await ofxTextOf(file);
  if (ofx !== undefined) return { ...readOfx(ofx), isFamiliar: true, layouts: [] };

  const table = await readStatementTable(file, options);
  const headings = headingIds(table.headings);
  const remembered = layoutFor(headings, options.dateLayouts ?? [])?.choices;
  const dateOrder = options.dateOrder ?? DATE_ORDERS.find((order) => remembered?.includes(order));
  const statement = readRows(table, dateOrder);

  const layouts = table.layout ? [table.layout] : [];
  if (options.dateOrder) {
    const dates = table.columns.find(({ column }) => column === 'date');
    const choices = headings.map((id) => (id === dates?.id ? (dateOrder ?? '') : ''));
    layouts.push({ kind: DATE_ORDER_KIND, headings, choices });
  }
  const isFamiliar =
    statement.bank !== null || remembered !== undefined || table.columns.some(({ by }) => by === 'memory');
  return { ...statement, isFamiliar, layouts };
}

export async function describeStatementColumns(file: Blob, options: TableOptions): Promise<FileColumns> {
  if ((await ofxTextOf(file)) !== undefined) throw unreadable('An OFX file has no columns to choose.');
  return describeColumns(file, STATEMENT_TABLE, withKnownLayouts(options));
}
