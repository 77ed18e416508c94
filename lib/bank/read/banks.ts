import type { Layout } from '#lib/core/spreadsheets/remembered-layouts.ts';

interface KnownBank {
  name: string;
  /** A file is this bank's if it has all of these headings, as `headingIds` gives them. */
  headings: string[];
  /** Finds the payer's name in a description, for a bank that has no column for it. */
  payerIn?: RegExp;
}

/** Every one of these writes the day before the month. */
const KNOWN_BANKS: KnownBank[] = [
  { name: 'Starling', headings: ['date', 'counterparty', 'reference', 'type', 'amountgbp'] },
  { name: 'Monzo', headings: ['transactionid', 'date', 'name', 'emoji', 'amount'] },
  { name: 'Tide', headings: ['date', 'transactionid', 'transactiondescription', 'paidin', 'paidout'] },
  {
    name: 'Barclays',
    headings: ['number', 'date', 'account', 'amount', 'subcategory', 'memo'],
    payerIn: /^(.+?)(?:\t| {2})/,
  },
  {
    name: 'Lloyds',
    headings: ['transactiondate', 'sortcode', 'transactiondescription', 'debitamount', 'creditamount'],
  },
  {
    name: 'NatWest',
    headings: ['date', 'type', 'description', 'value', 'accountname', 'accountnumber'],
    payerIn: /^([^,]+),/,
  },
  { name: 'HSBC', headings: ['date', 'type', 'description', 'paidout', 'paidin', 'balance'] },
];

/** HSBC's personal export is three columns with no headings. */
export const HSBC_LAYOUT: Layout = { headings: ['#A', '#B', '#C'], choices: ['date', 'description', 'amount'] };

export function bankWithHeadings(ids: string[]): KnownBank | undefined {
  if (ids.join() === HSBC_LAYOUT.headings.join()) return { name: 'HSBC', headings: ids };
  return KNOWN_BANKS.find(({ headings }) => headings.every((heading) => ids.includes(heading)));
}

/** Gives a known bank the same name in OFX, where it may be "Barclays Bank UK PLC", as it has in CSV. */
export function bankNamed(name: string): string {
  return KNOWN_BANKS.find((bank) => name.toLowerCase().includes(bank.name.toLowerCase()))?.name ?? name;
}
