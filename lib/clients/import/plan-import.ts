import { addressLine, MAX_NOTES } from '#lib/clients/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { cellIssue, quoted, rowList } from '#lib/core/spreadsheets/sheet.ts';
import { fold } from '#lib/core/text.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { termsInWords, termsOf } from '#lib/receivables/terms.ts';
import type { ClientColumn } from './columns.ts';
import type { ClientList, KnownClient } from './known-clients.ts';
import { codeKey, matchClients, nameKey, type Match } from './match-clients.ts';
import { changesIn, planSites, type Change, type SitePlan } from './plan-sites.ts';
import type { ClientRow, ClientValues } from './read-rows.ts';

export interface ClientPlan {
  /** The first row that is about the client. */
  number: number;
  known?: KnownClient;
  name: string;
  /** Only those that change. */
  values: Omit<ClientValues, 'priceList'> & { priceListId?: string };
  sites: SitePlan[];
  changes: Change[];
}

export interface ImportPlan {
  clients: ClientPlan[];
  unchanged: number;
  notes: string[];
}

type Field = keyof ClientValues;

const COLUMN_OF: Record<Field, ClientColumn> = {
  name: 'name',
  accountCode: 'account code',
  contactName: 'contact',
  email: 'email',
  phone: 'phone',
  billingName: 'billing name',
  billingAddress: 'billing address',
  priceList: 'price list',
  terms: 'terms',
  creditLimitMinor: 'credit limit',
  licenceNumber: 'licence',
  notes: 'notes',
};
const FIELDS = Object.keys(COLUMN_OF) as Field[];

/** Values that differ only in how they were typed, or in what a spreadsheet did to them, have the same key. */
const KEYS: Partial<Record<Field, (text: string) => string>> = {
  name: nameKey,
  accountCode: codeKey,
  phone: (text) => text.replace(/\D/g, '') || text,
  priceList: fold,
};

function shown(values: ClientValues, field: Field): string | undefined {
  const { billingAddress, terms, creditLimitMinor } = values;
  if (field === 'billingAddress') return billingAddress && addressLine(billingAddress);
  if (field === 'terms') return terms === undefined ? undefined : termsInWords(terms);
  if (field === 'creditLimitMinor') return creditLimitMinor === undefined ? undefined : formatMoney(creditLimitMinor);
  return values[field];
}

function isSame(field: Field, one: ClientValues, other: ClientValues): boolean {
  const [a, b] = [one, other].map((values) => shown(values, field));
  const key = KEYS[field];
  return a === b || (key !== undefined && a !== undefined && b !== undefined && key(a) === key(b));
}

/** Gathers what a client's rows say. Several may give a value, as long as they agree. */
function gather(rows: ClientRow[], issues: Issue[]): ClientValues {
  const values: ClientValues = {};
  for (const field of FIELDS) {
    const [first, ...others] = rows.filter((row) => row.values[field] !== undefined);
    if (!first) continue;
    Object.assign(values, { [field]: first.values[field] });
    for (const { number, values: other } of others.filter((row) => !isSame(field, row.values, first.values))) {
      const problem = `${quoted(shown(other, field) ?? '')} differs from row ${first.number}, which is the same client. If they are two businesses, give each its own account code.`;
      issues.push(cellIssue(number, COLUMN_OF[field], problem));
    }
  }
  return values;
}

function valuesOf(known: KnownClient, { priceLists }: ClientList): ClientValues {
  return {
    ...Object.fromEntries(Object.entries(known).filter(([, value]) => value !== null)),
    billingAddress: (known.billingAddress as Address | null) ?? undefined,
    priceList: priceLists.find(({ id }) => id === known.priceListId)?.name,
    terms: termsOf(known.termsKind, known.termsDays),
  };
}

function planClient(match: Match, list: ClientList, mayGainTerms: () => boolean, issues: Issue[]): ClientPlan {
  const { known, rows } = match;
  const rowWith = (field: Field): number =>
    (rows.find(({ values }) => values[field] !== undefined) ?? rows[0])?.number ?? 0;
  const before = known ? valuesOf(known, list) : {};
  const after = gather(rows, issues);
  const notes = after.notes ?? before.notes ?? '';
  const leftOver = [...new Set(rows.flatMap((row) => row.leftOver))].filter((line) => !notes.includes(line));
  if (leftOver.length > 0) after.notes = [notes, ...leftOver].filter(Boolean).join('\n');
  if ((after.notes?.length ?? 0) > MAX_NOTES) {
    issues.push(cellIssue(rowWith('notes'), 'notes', `they would be over ${MAX_NOTES} characters long.`));
  }
  if (after.terms && !before.terms && !mayGainTerms()) after.terms = null;

  const changed = FIELDS.filter((field) => after[field] !== undefined && !isSame(field, before, after));
  const { priceList, ...values }: ClientValues = Object.fromEntries(changed.map((field) => [field, after[field]]));
  const priceListId = list.priceLists.find(({ name }) => priceList && fold(name) === fold(priceList))?.id;
  if (priceList && !priceListId) {
    const problem = `you have no price list called ${quoted(priceList)}. Make it first, or ignore the column.`;
    issues.push(cellIssue(rowWith('priceList'), 'price list', problem));
  }
  const { sites, changes } = planSites(match, issues);
  return {
    number: rows[0]?.number ?? 0,
    known,
    name: values.name ?? known?.name ?? '',
    values: { ...values, priceListId },
    sites,
    changes: [
      ...changesIn(changed.map((field) => [COLUMN_OF[field], shown(before, field), shown(after, field)])),
      ...changes,
    ],
  };
}

export function planImport(rows: ClientRow[], list: ClientList, issues: Issue[]): ImportPlan {
  const matches = matchClients(rows, list.clients, issues);
  let spare = list.spareCreditPlaces;
  const withoutTerms: Match[] = [];
  const plans = matches.map((match) => {
    function mayGainTerms(): boolean {
      if (spare === 0) withoutTerms.push(match);
      return spare > 0 && spare-- > 0;
    }
    return planClient(match, list, mayGainTerms, issues);
  });
  const rowsOf = (some: Match[]): ClientRow[] => some.flatMap((match) => match.rows);
  const remarks: [string, ClientRow[]][] = [
    ['Rows that get no credit terms, because your plan has no more places', rowsOf(withoutTerms)],
    ['Rows added as new clients, although another has the same name', rowsOf(matches.filter((one) => one.isNamesake))],
    [
      'Rows whose address lacks a first line, town or postcode, and is kept in their notes',
      rows.filter((row) => row.hasPartAddress),
    ],
    ['Rows for archived clients, who stay archived', rowsOf(matches.filter(({ known }) => known?.archivedAt))],
  ];
  const clients = plans.filter(({ changes }) => changes.length > 0);
  return {
    clients,
    unchanged: plans.length - clients.length,
    notes: remarks.flatMap(([remark, some]) =>
      some.length > 0 ? `${remark}: ${rowList(some.map(({ number }) => number))}.` : [],
    ),
  };
}
