import type { Issue } from '#lib/core/errors.ts';
import { refusal } from '#lib/core/spreadsheets/bad-rows.ts';
import { headingIds, headingText } from '#lib/core/spreadsheets/headings.ts';
import type { Table, TableRow } from '#lib/core/spreadsheets/read-table.ts';
import { cellIssue, quoted, readCell, rowList, unreadable } from '#lib/core/spreadsheets/sheet.ts';
import { decimalMarkOfAmounts, readAmount } from './amounts.ts';
import { bankWithHeadings } from './banks.ts';
import type { StatementColumn } from './columns.ts';
import { isPounds, ONLY_POUNDS, otherCurrencyIn } from './currency.ts';
import { decideDateOrder, isDate, readingsOf, type DatedRow, type DateOrder } from './dates.ts';
import { cleanText, joinText, readAccount, readBankId, type Statement, type StatementLine } from './statement.ts';

type StatementTable = Table<StatementColumn>;
type Row = TableRow<StatementColumn> & DatedRow;

const NOT_SETTLED = /^(?:pending|declined|failed|cancell?ed|rejected|reverted|scheduled)\b/i;
const BALANCE = /^(?:(?:opening|closing) balance|(?:balance )?(?:brought|carried) forward|balance [bc]\/?f)$/i;
const TOTAL = /^(?:(?:sub|grand )?totals?|sum)\b/i;
const DEBIT = /^(?:d|dr|db|dbit|debit|out)$/i;

function requireColumns({ columns }: StatementTable): void {
  const has = (...names: StatementColumn[]): boolean => columns.some(({ column }) => names.includes(column));
  const missing = [
    !has('date') && 'dates',
    !has('amount', 'moneyIn') && 'amounts paid in',
    !has('payer', 'reference', 'description', 'notes') && 'payers or descriptions',
  ].filter(Boolean);
  if (missing.length > 0) {
    const cause = `no column of ${missing.join(', or of ')} was found`;
    throw unreadable(`This does not look like a bank statement: ${cause}. If it is one, say what each column is.`);
  }
  const dates = columns.find(({ column }) => column === 'date')?.heading;
  if (isDate(readingsOf(dates))) {
    throw unreadable('The row that was taken for headings is a transaction. Say that the file has no headings.');
  }
}

function requirePounds({ titles, headings, rows }: StatementTable): void {
  const labels = [
    ...titles.filter((title) => /currency/i.test(title)),
    ...headings.map(headingText).filter((heading) => /balance/i.test(heading)),
  ];
  const stated = labels.map(otherCurrencyIn).find(Boolean);
  if (stated) throw unreadable(`This statement is in ${stated}. ${ONLY_POUNDS}`);
  for (const { number, cells } of rows) {
    if (cells.currency === undefined || isPounds(cleanText(cells.currency))) continue;
    throw unreadable(`Row ${number} is in ${quoted(cells.currency)}. ${ONLY_POUNDS}`);
  }
}

/** Spots the rows that move no money: balances, totals, footnotes and payments that have not cleared. */
function isNoTransaction({ cells, readings }: Row): boolean {
  if (NOT_SETTLED.test(cleanText(cells.status))) return true;
  if (cells.date === undefined && !(cells.payer ?? cells.reference ?? cells.description ?? cells.notes)) return true;
  const labels = [cells.date, cells.payer, cells.description, cells.type].map(cleanText);
  return labels.some((label) => BALANCE.test(label) || (!isDate(readings) && TOTAL.test(label)));
}

/** Gives each row's pence, which are negative for money out. A row without an amount has none. */
function readAmounts({ separator }: StatementTable, rows: Row[], issues: Issue[]): number[] {
  const written = rows.flatMap(({ cells }) => [cells.amount ?? [], cells.moneyIn ?? [], cells.moneyOut ?? []].flat());
  const mark = decimalMarkOfAmounts(written, separator);
  const amounts = rows.map(({ number, cells }) => {
    const read = (column: StatementColumn): number =>
      readCell(
        cells[column],
        (cell) => readAmount(cell, mark),
        (problem) => issues.push(cellIssue(number, column, problem)),
      ) ?? 0;
    const [moneyIn, moneyOut] = [read('moneyIn'), Math.abs(read('moneyOut'))];
    if (moneyIn > 0 && moneyOut > 0) issues.push(cellIssue(number, 'moneyIn', 'the row has money both in and out.'));
    return moneyIn || -moneyOut || read('amount');
  });
  // Where no amount has a sign, a column of CR and DR says which way each went.
  if (amounts.some((amount) => amount < 0)) return amounts;
  return rows.map(({ cells }, index) => (DEBIT.test(cleanText(cells.type)) ? -1 : 1) * (amounts[index] ?? 0));
}

/** A dated row with no amount may be the bank's own remark, or a payment that has been spoilt. */
function blankAmountNotes({ columns }: StatementTable, rows: Row[]): string[] {
  if (!columns.some(({ column }) => column === 'amount' || column === 'moneyOut')) return [];
  const blank = rows.filter(
    ({ cells, readings }) => isDate(readings) && (cells.amount ?? cells.moneyIn ?? cells.moneyOut) === undefined,
  );
  return blank.length > 0
    ? [`Rows with a date but no amount were passed over: ${rowList(blank.map(({ number }) => number))}.`]
    : [];
}

/** Turns a statement's table into its payments in. Any row that cannot be read refuses the whole file. */
export function readRows(table: StatementTable, dateOrder: DateOrder | undefined): Statement {
  requireColumns(table);
  requirePounds(table);
  const bank = bankWithHeadings(headingIds(table.headings));
  const all = table.rows.map((row) => ({ ...row, cell: row.cells.date ?? '', readings: readingsOf(row.cells.date) }));
  if (all.length > 0 && table.issues.length === 0 && !all.some(({ readings }) => isDate(readings))) {
    const first = `row ${all[0]?.number} has ${quoted(all[0]?.cell ?? '')} where a date should be`;
    throw unreadable(`This does not look like a bank statement: ${first}. If it is one, say what each column is.`);
  }
  const rows = all.filter((row) => !isNoTransaction(row));
  const issues = [...table.issues];
  const amounts = readAmounts(table, rows, issues);
  const paymentsIn = rows
    .map((row, index) => ({ ...row, amountMinor: amounts[index] ?? 0 }))
    .filter(({ amountMinor }) => amountMinor > 0);
  for (const { number, cell, readings } of paymentsIn) {
    if (!isDate(readings))
      issues.push(
        cellIssue(number, 'date', cell === '' ? 'the payment has no date.' : `${quoted(cell)} is not a date.`),
      );
  }
  if (issues.length > 0) throw refusal(issues);

  const order = decideDateOrder(all, paymentsIn, dateOrder ?? (bank && 'day_first'));
  const lines = paymentsIn.map(({ cells, readings, amountMinor }): StatementLine => ({
    date: readings[order] ?? '',
    amountMinor,
    text: joinText([cells.payer, cells.reference, cells.description, cells.notes]),
    payer: cleanText(cells.payer ?? bank?.payerIn?.exec(String(cells.description ?? ''))?.[1]) || null,
    bankId: readBankId(cells.id),
    account: readAccount(cells.account),
    isOwnMoney: /^pot transfer$/i.test(cleanText(cells.type)),
  }));
  return {
    format: 'table',
    bank: bank?.name ?? null,
    lines,
    passedOver: all.length - lines.length,
    notes: blankAmountNotes(table, rows),
  };
}
