import { now } from '#lib/core/clock.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { howToPayAccount } from '#lib/debtors/mail/sender.ts';
import { AGES } from '#lib/debtors/vocabulary.ts';
import { sellerOf } from '#lib/orders/documents/parties.ts';
import { drawHeading } from '#lib/orders/documents/pdf/heading.ts';
import { caption, LEFT, Sheet, WIDTH, type Run } from '#lib/orders/documents/pdf/sheet.ts';
import { drawTable, type Column } from '#lib/orders/documents/pdf/table.ts';
import { drawTableWithTotals, type Amount } from '#lib/orders/documents/pdf/totals.ts';
import { bankDetailsOf } from '#lib/receivables/bank-details.ts';
import { termsInWords, termsOf } from '#lib/receivables/terms.ts';
import { ENTRY_NAMES, METHOD_NAMES } from '#lib/receivables/vocabulary.ts';
import type { Statement, StatementEntry } from './read-statement.ts';

interface Line {
  date: string;
  what: string;
  dueDate?: string | null;
  amountMinor?: number;
  balanceMinor: number;
}

const day = (date: string): string => formatDate(date, 'UTC');

/** The client is not told that a debt was written off, and never sees the notes that staff made. */
function describe({ kind, reverses, reference, method }: StatementEntry): string {
  if ((reverses?.kind ?? kind) === 'write_off') return `Adjustment to ${reference}`;
  if (!method) return `${ENTRY_NAMES[kind]} ${reference ?? ''}`.trim();
  const name = (reverses?.kind ?? kind) === 'receipt' ? 'Payment' : 'Refund';
  const how = method === 'other' ? null : METHOD_NAMES[method].toLowerCase();
  return [reverses ? `${name} reversed` : name, how, reference].filter(Boolean).join(', ');
}

function linesOf({ from, openingMinor, entries }: Statement): Line[] {
  let balanceMinor = openingMinor;
  return [
    { date: from, what: 'Brought forward', balanceMinor },
    ...entries.map((entry) => ({ ...entry, what: describe(entry), balanceMinor: (balanceMinor += entry.amountMinor) })),
  ];
}

function words<Row>(header: string, width: number | undefined, textOf: (row: Row) => string): Column<Row> {
  return { header, width, cell: (row) => [{ text: textOf(row) }] };
}

function amounts<Row>(header: string, minorOf: (row: Row) => number | undefined): Column<Row> {
  const cell = (minor: number | undefined): Run[] =>
    minor === undefined ? [] : [{ text: formatMoney(minor), tabular: true }];
  return { header, width: 76, align: 'right', cell: (row) => cell(minorOf(row)) };
}

const COLUMNS: Column<Line>[] = [
  words('Date', 66, ({ date }) => day(date)),
  words('Details', undefined, ({ what }) => what),
  words('Due', 66, ({ dueDate }) => (dueDate ? day(dueDate) : '')),
  amounts('Amount', ({ amountMinor }) => amountMinor),
  amounts('Balance', ({ balanceMinor }) => balanceMinor),
];

const EARLIER_COLUMNS: Column<Statement['earlier'][number]>[] = [
  words('Date', 66, ({ date }) => day(date)),
  words('Earlier invoices still unpaid', undefined, ({ number }) => `Invoice ${number}`),
  words('Due', 150, ({ dueDate }) => day(dueDate)),
  amounts('Unpaid', ({ openMinor }) => openMinor),
];

function howToPay({ team, aged, payUrl }: Statement): Run[] {
  if (aged.balanceMinor <= 0) return [{ text: 'Nothing was owed on that day.', bold: true }];
  const lines = howToPayAccount({ name: team.name, bank: bankDetailsOf(team) }, 'the invoice numbers');
  const byCard = payUrl
    ? [
        { text: 'Or pay by card', bold: true, gap: 8, link: payUrl },
        { ...caption(payUrl), link: payUrl },
      ]
    : [];
  return [{ text: 'How to pay', bold: true }, ...lines.map((text) => ({ text })), ...byCard];
}

export async function drawStatement(statement: Statement): Promise<Uint8Array<ArrayBuffer>> {
  const { team, client, from, to, aged, earlier } = statement;
  const seller = sellerOf(team);
  const terms = termsOf(client.termsKind, client.termsDays);
  const sheet = new Sheet(`Statement to ${day(to)}`, seller, now());
  drawHeading(sheet, {
    title: 'Statement',
    number: `${day(from)} to ${day(to)}`,
    seller,
    buyer: statement.addressee,
    buyerLabel: 'To',
    facts: [
      ['Issued', formatDate(now(), team.timeZone)],
      ['Account', client.accountCode],
      ['Terms', terms && termsInWords(terms)],
    ],
  });
  const width = (WIDTH - 24) / AGES.length;
  sheet.panel(
    AGES.map(({ key, label, upTo }, index) => ({
      x: LEFT + 12 + index * width,
      width,
      runs: [
        caption(upTo === 0 ? label : `${label} late`),
        { text: formatMoney(aged[key]), bold: aged[key] > 0, size: 11, gap: 2 },
      ],
    })),
  );
  sheet.y += 20;
  if (earlier.length > 0) {
    await drawTable(sheet, EARLIER_COLUMNS, earlier, 0);
    sheet.y += 24;
  }
  const subtotals: Amount[] = [
    ['Overdue', aged.overdueMinor],
    ['Not yet due', aged.notDueMinor],
    ['Unused credit', -aged.creditMinor],
  ];
  await drawTableWithTotals(sheet, COLUMNS, linesOf(statement), {
    remarks: howToPay(statement),
    subtotals: subtotals.filter(([, minor]) => minor !== 0),
    total: [aged.balanceMinor < 0 ? 'In credit' : 'Balance', Math.abs(aged.balanceMinor)],
  });
  return sheet.finish();
}
