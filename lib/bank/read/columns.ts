import { MAX_STATEMENT_LINES } from '#lib/bank/limits.ts';
import { headingKey } from '#lib/core/spreadsheets/headings.ts';
import type { TableSpec } from '#lib/core/spreadsheets/table-spec.ts';
import { ONLY_POUNDS, otherCurrencyIn } from './currency.ts';

export type StatementColumn =
  | 'date'
  | 'amount'
  | 'moneyIn'
  | 'moneyOut'
  | 'payer'
  | 'reference'
  | 'description'
  | 'notes'
  | 'type'
  | 'status'
  | 'currency'
  | 'id'
  | 'account';

function unfit(heading: string): string | undefined {
  const currency = otherCurrencyIn(heading);
  return currency && `is in ${currency}. ${ONLY_POUNDS}`;
}

/** Recognises the heading of a column of money, whatever currency follows it. */
function moneyHeading(pattern: RegExp): (heading: string) => boolean {
  return (heading) => {
    const key = headingKey(heading);
    const currency = headingKey(otherCurrencyIn(heading) ?? 'gbp');
    return (
      pattern.test(key) ||
      (key.endsWith(currency) && pattern.test(key.slice(0, -currency.length).replace(/(?<=amount)in$/, '')))
    );
  };
}

export const STATEMENT_TABLE: TableSpec<StatementColumn> = {
  kind: 'bank-statement',
  maxRows: MAX_STATEMENT_LINES,
  columns: {
    date: {
      label: 'Date',
      heading: /^(?:(?:transaction|posting|posted|booking|completed|entry)?date|datecompleted(?:utc)?)$/,
    },
    amount: { label: 'Amount, in or out', heading: moneyHeading(/^(?:(?:transaction)?amount|value)$/), unfit },
    moneyIn: {
      label: 'Money in',
      heading: moneyHeading(/^(?:(?:paid|money)?in|credits?|creditamount|deposits?|receipts)$/),
      unfit,
    },
    moneyOut: {
      label: 'Money out',
      heading: moneyHeading(/^(?:(?:paid|money)?out|debits?|debitamount|withdrawals?|payments)$/),
      unfit,
    },
    payer: { label: 'Who paid', heading: /^(?:name|from|payer|payee|counterparty|(?:payer|counterparty)name)$/ },
    reference: { label: 'Reference', heading: /^(?:(?:payment|customer)?ref(?:erence)?|notes(?:and)?tags)$/ },
    description: {
      label: 'Description',
      heading: /^(?:(?:transaction)?(?:description|details|narrative)|memo|particulars)$/,
      runsOn: true,
    },
    // No heading means this, because a statement's notes are usually the brewery's own and change between downloads.
    notes: { label: 'More text', heading: () => false },
    type: {
      label: 'Type, such as CR or DR',
      heading: /^(?:(?:transaction)?type|drcr|crdr|debit(?:or)?credit|credit(?:or)?debit|direction)$/,
    },
    status: { label: 'Status, such as Pending', heading: /^(?:status|state)$/ },
    currency: { label: 'Currency', heading: /^(?:(?:account|payment)?currency(?:code)?|ccy)$/ },
    id: { label: "The bank's id for it", heading: /^(?:transactionid|fitid)$/ },
    account: { label: 'Your account number', heading: /^account(?:number|no)?$/ },
  },
};
