import { describe, expect, test } from 'vitest';
import { matchLines } from '#lib/bank/match/match-lines.ts';
import { payerOf } from '#lib/bank/match/payers.ts';
import { sequencesNamedIn } from '#lib/bank/match/references.ts';

const NAMES = {
  horse: 'The Packhorse',
  crown: 'Crown Inn',
  hotel: 'Crown Hotel',
  long: 'The Shoulder of Mutton & Cucumbers',
  lionA: 'Red Lion',
  lionB: 'The Red Lion',
};
const OWED = [
  [4, 'hotel', 40],
  [30, 'horse', 0],
  [41, 'horse', 100],
  [42, 'horse', 250],
  [43, 'horse', 420],
  [44, 'crown', 100],
  [45, 'crown', 100],
  [46, 'long', 77],
  [47, 'lionA', 60],
  [10_000, 'hotel', 500],
  [100_001, 'long', 500],
];
const BOOKS = {
  clients: Object.entries(NAMES).map(([id, name]) => ({
    id,
    name,
    billingName: id === 'horse' ? 'Dales Taverns Ltd' : null,
  })),
  invoices: OWED.map(([sequence, clientId, owed]) => ({
    orderId: `o${sequence}`,
    clientId,
    sequence,
    issuedOn: '2026-09-01',
    outstandingMinor: owed * 100,
  })),
  payers: [{ ...payerOf({ payer: 'J. Okafor', text: '' }), clientId: 'horse' }],
  receipts: [],
};

const lineOf = (payer, reference, pounds, changes = {}) => ({
  date: '2026-09-10',
  amountMinor: pounds * 100,
  payer,
  text: `${payer ?? ''} ${reference}`.trim(),
  ...changes,
});
const summary = ({ match, doubt }) =>
  [doubt ?? 'sure', match?.clientId, ...(match?.invoices.map(({ sequence }) => sequence) ?? [])].join(' ').trim();
const judge = (lines, changes) => matchLines(lines, { ...BOOKS, ...changes }).map(summary);

test.each([
  // By reference.
  ['A STRANGER', 'INV-00042', 250, 'sure horse 42'],
  ['A STRANGER', 'inv00042', 250, 'sure horse 42'],
  ['A STRANGER', 'Invoice no. 42', 250, 'sure horse 42'],
  [null, 'PACKHORSEINV00042 RP4659 41 03SEP26', 250, 'sure horse 42'],
  ['A STRANGER', 'INV00041INV00043', 520, 'sure horse 41 43'],
  ['A STRANGER', 'INV0004100043', 520, 'sure horse 41 43'],
  ['A STRANGER', 'INV 41, 43', 520, 'sure horse 41 43'],
  // Cut to 18 characters.
  ['A STRANGER', 'INV-00041 INV-0004', 520, 'sure horse 41 43'],
  ['A STRANGER', 'INV00041INV00042IN', 770, 'sure horse 41 42 43'],
  ['A STRANGER', 'SEPT BEER INV-0004', 250, 'sure horse 42'],
  ['A STRANGER', 'SEPT BEER INV-0004', 100, 'several_clients'],
  ['CROWN INN', 'SEPT BEER INV-0004', 100, 'several_invoices crown 44'],
  ['THE PACKHORSE', 'SEPT BEER INV-0004', 100, 'sure horse 41'],
  ['A STRANGER', 'AUTUMN ALE INV-000', 250, 'unclear_reference horse 42'],
  ['THE PACKHORSE', 'SEPTEMBER BEER INV', 250, 'sure horse 42'],
  // One number that starts another.
  ['A STRANGER', 'INV-10000', 500, 'sure hotel 10000'],
  ['A STRANGER', 'INV-100001', 500, 'sure long 100001'],
  ['A STRANGER', 'OUR BEER INV-10000', 500, 'several_clients'],
  ['A STRANGER', 'INV-4', 40, 'sure hotel 4'],
  ['A STRANGER', 'INV-4', 250, 'more_than_owed hotel 4'],
  // A reference that does not settle it.
  ['THE PACKHORSE', 'INV-00042', 100, 'less_than_owed horse 42'],
  ['THE PACKHORSE', 'INV-00042', 251, 'more_than_owed horse 42'],
  ['THE PACKHORSE', 'INV-00030', 250, 'already_paid horse'],
  ['THE PACKHORSE', 'INV-00999', 250, 'unknown_invoice horse 42'],
  ['THE PACKHORSE', 'INV-00044', 100, 'other_payer crown 44'],
  ['PACKHORSE INN', 'INV-00044', 100, 'other_payer crown 44'],
  [null, 'J OKAFOR KEGS INV-00044', 100, 'other_payer crown 44'],
  ['PACKHORSE INN', 'INV-00042', 250, 'sure horse 42'],
  ['A STRANGER', 'INV41 INV44', 200, 'several_clients'],
  ['A STRANGER', '00042', 250, 'unclear_reference horse 42'],
  // By payer and amount.
  ['PACK HORSE LTD', 'BEER', 250, 'sure horse 42'],
  ['DALES TAVERNS LIMITED', 'BEER', 350, 'sure horse 41 42'],
  ['J OKAFOR', 'BEER', 420, 'sure horse 43'],
  [null, 'FPI THE PACKHORSE 200000123', 420, 'sure horse 43'],
  ['THE SHOULDER OF MU', 'BEER', 77, 'sure long 46'],
  ['CROWN INN', '45', 100, 'sure crown 45'],
  ['CROWN INN', 'BEER', 100, 'several_invoices crown 44'],
  ['THE PACKHORSE', 'BEER', 99, 'no_invoice_fits horse'],
  ['PACKHORSE INN', 'BEER', 250, 'similar_name horse 42'],
  ['A STRANGER', 'FOR THE PACKHORSE', 250, 'similar_name horse 42'],
  [null, 'J OKAFOR KEGS', 250, 'similar_name horse 42'],
  ['THE CROWN', 'BEER', 40, 'several_clients'],
  ['RED LION', 'BEER', 60, 'several_clients'],
  ['A STRANGER', '42', 250, 'amount_only'],
  ['A STRANGER', 'BEER', 1, 'unknown_payer'],
  ['STRIPE PAYMENTS UK', 'INV-00042', 250, 'stripe_payout'],
])('%s, “%s”, £%d: %s', (payer, reference, pounds, expected) => {
  expect(judge([lineOf(payer, reference, pounds)])).toEqual([expected]);
});

describe('a line that fits is still doubtful', () => {
  const named = lineOf('THE PACKHORSE', 'INV-00042', 250);
  const unnamed = lineOf('THE PACKHORSE', 'BEER', 250);

  test('when its payer is unknown, and its cut number also fits a paid invoice for that amount', () => {
    const judgeCut = (payer, pounds, sequence, paidPounds) => {
      const line = lineOf(payer, 'SEPT BEER INV-0004', pounds);
      const paid = { orderId: 'paid', clientId: 'long', sequence, totalMinor: paidPounds * 100, outstandingMinor: 0 };
      const loaded = [paid].filter((one) => sequencesNamedIn([line]).includes(one.sequence));
      return judge([line], { invoices: [...BOOKS.invoices, ...loaded] })[0];
    };
    expect(judgeCut('A STRANGER', 250, 48, 250)).toBe('unclear_reference horse 42');
    expect(judgeCut('A STRANGER', 40, 49, 40)).toBe('unclear_reference hotel 4');
    expect(judgeCut('A STRANGER', 250, 48, 99)).toBe('sure horse 42');
    expect(judgeCut('A STRANGER', 250, 50, 250)).toBe('sure horse 42');
    expect(judgeCut('THE PACKHORSE', 250, 48, 250)).toBe('sure horse 42');
  });

  test('when another is for the same invoice', () => {
    expect(judge([named, unnamed, lineOf('THE PACKHORSE', 'INV-00041', 100)])).toEqual([
      'same_invoice horse 42',
      'same_invoice horse 42',
      'sure horse 41',
    ]);
  });

  test('when it is older than the invoice, and then it casts no doubt on another', () => {
    expect(judge([named, { ...unnamed, date: '2026-08-01' }])).toEqual(['sure horse 42', 'before_invoice horse 42']);
  });

  test('when a receipt was entered for that client and amount at about that time', () => {
    const receipt = { id: 'r', clientId: 'horse', date: '2026-09-12', amountMinor: 25_000 };
    expect(judge([named], { receipts: [receipt] })).toEqual(['entered_by_hand horse 42']);
    expect(judge([unnamed], { receipts: [receipt] })).toEqual(['entered_by_hand']);
    expect(
      judge([named], {
        receipts: [
          { ...receipt, clientId: 'crown' },
          { ...receipt, date: '2026-07-01' },
        ],
      }),
    ).toEqual(['sure horse 42']);
  });

  test("when its payer is one client's whole name, and another's cut short", () => {
    const clients = [
      { id: 'horse', name: 'The Rose and Crown', billingName: null },
      { id: 'crown', name: 'The Rose and Crown, Kendal', billingName: null },
    ];
    expect(judge([lineOf('THE ROSE AND CROWN', 'BEER', 250)], { clients })).toEqual(['several_clients']);
    expect(judge([lineOf('THE ROSE AND CROWN', 'INV-00044', 100)], { clients })).toEqual(['sure crown 44']);
    expect(judge([lineOf('ROSE & CROWN', 'BEER', 250)], { clients })).toEqual(['sure horse 42']);
  });

  test('when it may be a repeat, or was reversed', () => {
    expect(
      judge([
        { ...named, mayRepeat: true },
        { ...named, wasReversed: true },
      ]),
    ).toEqual(['may_repeat', 'reversed horse 42']);
  });
});

test.each(['CASH DEPOSIT 1234', 'COUNTER CREDIT LANCASTER', 'BANK GIRO CREDIT 500123', 'INV-00042', '500123', ''])(
  '“%s” names no payer to remember',
  (text) => {
    expect(payerOf({ payer: null, text })).toBeNull();
  },
);
