import type { z } from 'zod';
import { clientFields, siteFields } from '#lib/clients/schemas.ts';
import type { Issue } from '#lib/core/errors.ts';
import { decimalMarkOf, readPence, type DecimalMark } from '#lib/core/spreadsheets/read-number.ts';
import type { Table, TableRow } from '#lib/core/spreadsheets/read-table.ts';
import { cellIssue, normaliseText, readCell, rowList, unreadable, type Cell } from '#lib/core/spreadsheets/sheet.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { MAX_CREDIT_LIMIT_MINOR, type Terms } from '#lib/receivables/terms.ts';
import type { ClientColumn } from './columns.ts';
import { readAddress, type WrittenAddress } from './read-address.ts';
import { checked, readEmails, readLines, readPhone, readPostcode, readTerms } from './read-cells.ts';

/** What a file can say about a client. A blank cell is undefined. */
export interface ClientValues {
  name?: string;
  accountCode?: string;
  contactName?: string;
  email?: string;
  phone?: string;
  billingName?: string;
  billingAddress?: Address;
  priceList?: string;
  terms?: Terms | null;
  creditLimitMinor?: number;
  licenceNumber?: string;
  notes?: string;
}

export interface SiteValues {
  address: Address;
  label?: string;
  phone?: string;
  instructions?: string;
}

export interface ClientRow {
  number: number;
  id?: string;
  values: ClientValues;
  site?: SiteValues;
  /** It is there even when the rest of the address is not. */
  postcode?: string;
  /** What has no field to go in. It is added to the client's notes, so that nothing is lost. */
  leftOver: string[];
  hasPartAddress: boolean;
}

const CREDIT_LIMIT = {
  units: /£|gbp|pounds?/g,
  max: MAX_CREDIT_LIMIT_MINOR / 100,
  decimals: 2,
  expected: 'an amount in pounds, such as 1500 or £1,500',
};

const FIELDS = clientFields.shape;

function readRow({ number, cells }: TableRow<ClientColumn>, mark: DecimalMark | null, issues: Issue[]): ClientRow {
  const read = <Value>(column: ClientColumn, reader: (cell: Cell) => Value, cell = cells[column]): Value | undefined =>
    readCell(cell, reader, (problem) => issues.push(cellIssue(number, column, problem)));
  const text = (
    column: ClientColumn,
    rule: z.ZodType,
    tidy: (cell: Cell) => string = normaliseText,
  ): string | undefined => read(column, (cell) => checked(tidy(cell), rule));
  function address(
    lines: [ClientColumn, ...ClientColumn[]],
    town: ClientColumn,
    postcode: ClientColumn,
  ): WrittenAddress | undefined {
    const parts = {
      lines: lines.flatMap((column) => text(column, FIELDS.notes, readLines) ?? []),
      town: read(town, normaliseText),
      postcode: read(postcode, readPostcode),
    };
    return read(lines[0], () => readAddress(parts), '');
  }

  const [email, ...otherEmails] = read('email', readEmails) ?? [];
  const [phone, mobile] = [text('phone', FIELDS.phone, readPhone), text('mobile', FIELDS.phone, readPhone)];
  const delivery = address(['address', 'address 2', 'address 3'], 'town', 'postcode');
  const billing = address(['billing address', 'billing address 2'], 'billing town', 'billing postcode');
  const site = {
    label: text('site', siteFields.shape.label),
    phone: text('site phone', siteFields.shape.phone, readPhone),
    instructions: text('instructions', siteFields.shape.instructions, readLines),
  };
  const partSite = delivery?.whole
    ? ''
    : [site.label, delivery?.text, site.phone, site.instructions].filter(Boolean).join(', ');
  const partBilling = billing?.whole ? undefined : billing?.text;
  return {
    number,
    id: read('brewski id', (cell) => normaliseText(cell).toLowerCase()),
    values: {
      name: text('name', FIELDS.name),
      accountCode: text('account code', FIELDS.accountCode),
      contactName: text('contact', FIELDS.contactName),
      email,
      phone: phone ?? mobile,
      billingName: text('billing name', FIELDS.billingName),
      billingAddress: billing?.whole,
      priceList: read('price list', normaliseText),
      terms: read('terms', readTerms),
      creditLimitMinor: read('credit limit', (cell) => readPence(cell, CREDIT_LIMIT, mark)),
      licenceNumber: text('licence', FIELDS.licenceNumber),
      notes: text('notes', FIELDS.notes, readLines),
    },
    site: delivery?.whole && { ...site, address: delivery.whole },
    postcode: delivery?.postcode,
    leftOver: [
      partSite && `Delivery: ${partSite}`,
      partBilling && `Billing address: ${partBilling}`,
      phone && mobile && phone !== mobile && `Mobile: ${mobile}`,
      ...otherEmails.map((other) => `Email: ${other}`),
    ].flatMap((line) => line || []),
    hasPartAddress: Boolean(partSite || partBilling),
  };
}

const FOOTER =
  /^(?:(?:grand |sub-? ?)?totals?:?|page \d+(?: of \d+)?|\d+ (?:records|rows|customers|clients)|[-=_*~`#]{2,})$/i;

/** Any text would do as a name, so the totals, page numbers and rules of a printed report must be known by sight. */
function isFooter({ cells }: TableRow<ClientColumn>): boolean {
  const words = Object.values(cells)
    .map(normaliseText)
    .filter((text) => !/^[£\d\s.,]+$/.test(text));
  return words.length > 0 && words.every((text) => FOOTER.test(text));
}

/** Rows with a cell that cannot be read are left out, and named in `issues`. */
export function readClientRows(table: Table<ClientColumn>): { rows: ClientRow[]; issues: Issue[]; notes: string[] } {
  if (!table.columns.some(({ column }) => column === 'name' || column === 'account code')) {
    throw unreadable('The file needs a “name” column, to say which business each row is about.');
  }
  const mark = decimalMarkOf(
    table.rows.map(({ cells }) => [cells['credit limit'], CREDIT_LIMIT]),
    table.separator,
  );
  const [issues, notes] = [[...table.issues], [...table.notes]];
  const rows: ClientRow[] = [];
  const footers: number[] = [];
  for (const tableRow of table.rows) {
    const issuesBefore = issues.length;
    if (isFooter(tableRow)) footers.push(tableRow.number);
    else {
      const row = readRow(tableRow, mark, issues);
      if (issues.length === issuesBefore) rows.push(row);
    }
  }
  if (footers.length > 0) notes.push(`Rows of totals or page numbers, not imported: ${rowList(footers)}.`);
  return { rows, issues, notes };
}
