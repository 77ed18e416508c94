import { randomUUID } from 'node:crypto';
import { beforeAll, expect, it } from 'vitest';
import { issueFeeDocuments } from '#lib/books/fees/issue-fee-documents.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newOperator } from '#tests/support/people.ts';
import { holdBasket, paidOrder, subjectsSentTo } from '#tests/support/trade.ts';
import { setTime } from './support.ts';

const app = testApp();
const BUSINESS = { businessName: 'Tap Room Markets Ltd', businessAddress: '1 Wharf Road\r\n Leeds \n\nLS1 1AA' };

// These tests share one history, and each carries on from the one before.
let operator, sale, group;

const listFor = async ({ api, teamId }) => (await api.listFeeDocuments({ teamId, direction: 'asc' })).results;
const printed = ({ api }, { id }) => textOf(api.getFeeDocument({ feeDocumentId: id }));
const refund = (orderId, amountMinor) =>
  sale.brewery.api.refundOrder({ orderId, amountMinor, idempotencyKey: randomUUID() });

async function sellAgain() {
  const [{ id: orderId }] = (await holdBasket(app, sale.buyer, [[sale.variant, 3]])).orders;
  await sale.brewery.api.acceptOrder({ orderId });
  return orderId;
}

beforeAll(async () => {
  operator = await newOperator(app);
  setTime('2025-05-20T12:00Z');
  sale = await paidOrder(app, { name: '=Fee Payer' });
  // By UK time this is already June.
  setTime('2025-05-31T23:30Z');
  await sellAgain();
  await refund(sale.orderId, 9000);
  group = await heldGroupOrder(app);
  await group.claim(group.c);
  await group.acceptBoth();
  await group.c.api.completeGroupOrder({ groupOrderId: group.groupOrderId });
  await app.settle();
  setTime('2025-07-01T12:00Z');
});

it('issues nothing until the operator has a name and an address', async () => {
  await issueFeeDocuments.run({});
  expect(await listFor(sale.brewery)).toEqual([]);
  await expect(operator.api.updatePlatformBusiness({ businessName: 'Alone' })).rejects.toMatchObject({ status: 400 });
  await expect(operator.api.updatePlatformBusiness({ addVatToPlans: true })).rejects.toMatchObject({ status: 400 });
});

it('issues each finished month once, from the first that the operator chose, and catches up', async () => {
  await operator.api.updatePlatformBusiness({ ...BUSINESS, feeInvoicesFrom: '2025-06' });
  await Promise.all([issueFeeDocuments.run({}), issueFeeDocuments.run({})]);
  expect(await listFor(sale.brewery)).toMatchObject([{ month: '2025-06', totalMinor: 1720 - 430, vatMinor: 0 }]);
  await operator.api.updatePlatformBusiness({ feeInvoicesFrom: null });
  await issueFeeDocuments.run({});
  await issueFeeDocuments.run({});

  const { api, teamId } = sale.brewery;
  const [may, june] = await listFor(sale.brewery);
  expect(may).toMatchObject({ month: '2025-05', title: 'Invoice', totalMinor: 1720 });
  expect((await api.getStatement({ teamId, from: '2025-06-01', to: '2025-06-30' })).totals.feesMinor).toBe(-1290);
  const text = await printed(sale.brewery, june);
  for (const words of ['Tap Room Markets Ltd', 'LS1 1AA', '£17.20', '-£4.30', '£12.90', 'No VAT is charged'])
    expect(text).toContain(words);
  expect((await subjectsSentTo(sale.brewery)).filter((subject) => subject.includes('fees'))).toEqual([
    'Your platform fees for June 2025',
    'Your platform fees for May 2025',
  ]);
  const all = await operator.api.listPlatformFeeDocuments({ kind: 'fee_invoice' });
  expect(all.results.map(({ number }) => number).sort()).toEqual([1, 2, 3, 4].map((n) => `FEE-0000${n}`));
  await expect(db().feeDocument.deleteMany()).rejects.toThrow();
});

it('gives a hub a record of what it was paid, and keeps its share off the fee invoices', async () => {
  const [statement] = await listFor(group.c);
  expect(statement).toMatchObject({ kind: 'hub_statement', number: 'HUB-00001', totalMinor: 3600 });
  expect(await printed(group.c, statement)).toMatch(/Test Co-op.*Brewery A, order \d+: £24\.00.*£12\.00/s);
  expect(await listFor(group.a)).toMatchObject([{ kind: 'fee_invoice', totalMinor: 1528 }]);
});

it('treats fees as including VAT from the day of registration, and returns a fee as it was invoiced', async () => {
  const [, june] = await listFor(sale.brewery);
  const before = await printed(sale.brewery, june);
  setTime('2025-07-10T12:00Z');
  await operator.api.updatePlatformBusiness({ vatNumber: 'GB999999973' });
  const orderId = await sellAgain();
  await refund(sale.orderId, 9000);
  setTime('2025-08-15T12:00Z');
  await refund(orderId, 36_000);
  await app.settle();
  setTime('2025-08-31T23:30Z');
  await issueFeeDocuments.run({});
  expect(await listFor(sale.brewery)).toHaveLength(3);
  setTime('2025-09-01T00:20Z');
  await issueFeeDocuments.run({});

  const [, , july, august] = await listFor(sale.brewery);
  expect(july).toMatchObject({ title: 'VAT invoice', netMinor: 1433 - 430, vatMinor: 287, totalMinor: 1290 });
  expect(await printed(sale.brewery, july)).toMatch(/GB999999973.*VAT at 20% on £14\.33/s);
  expect(august).toMatchObject({ title: 'Credit note', vatMinor: -287, totalMinor: -1720 });
  expect(await printed(sale.brewery, june)).toBe(before);
  expect(await (await operator.api.exportFeeInvoices({})).text()).toContain("2025-08,'=Fee Payer,-14.33,-2.87,-17.20");
  expect((await operator.api.listPlatformFeeDocuments({ search: 'payer' })).total).toBe(4);
});
