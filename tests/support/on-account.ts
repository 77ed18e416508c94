import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { db } from '#lib/core/db.ts';
import { DELIVERY } from './people.ts';

/**
 * A client of `brewery` on 30 days, and a keg of its own at £100, which is £120 with VAT. `order(2)` enters two kegs,
 * and `invoice(2)` dispatches them too.
 */
export async function newAccount(brewery, fields = {}) {
  const { api, teamId } = brewery;
  const variant = await brewery.sell({ name: `Pale ${randomUUID().slice(0, 8)}`, stock: 50 });
  const { client } = await api.createClient({
    teamId,
    name: DELIVERY.businessName,
    email: `${randomUUID()}@pub.example`,
    deliveryAddress: DELIVERY.deliveryAddress,
    terms: { kind: 'days', days: 30 },
    ...fields,
  });
  const clientId = client.id;
  const key = () => ({ idempotencyKey: randomUUID() });
  const order = async (quantity = 1, more = {}) =>
    (await api.createOrder({ teamId, clientId, lines: [{ variantId: variant.id, quantity }], ...key(), ...more }))
      .order;
  const dispatch = async ({ id }) => (await api.dispatchOrder({ orderId: id, status: 'dispatched' })).order;
  return {
    ...client,
    clientId,
    variant,
    order,
    dispatch,
    invoice: async (quantity = 1, more = {}) => dispatch(await order(quantity, more)),
    pay: async (amountMinor, more = {}) =>
      (await api.recordReceipt({ clientId, amountMinor, method: 'bank_transfer', ...key(), ...more })).receipt,
    credit: ({ id }, request) => api.refundOrder({ orderId: id, ...key(), ...request }),
    reload: async () => (await api.getClient({ clientId })).client,
    reloadOrder: async ({ id }) => (await api.getOrder({ orderId: id })).order,
  };
}

/** Checks that a client's ledger adds up today and as at every day in it, and gives the balance. */
export async function auditLedger(clientId: string) {
  const entries = await db().accountEntry.findMany({ where: { clientId }, include: { asDebit: true, asCredit: true } });
  const orders = await db().order.findMany({ where: { clientId } });
  const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);
  const balanceMinor = sum(entries, 'amountMinor');
  // Besides credit, a refund to a card can stay open, if the credit that it came from had been repaid by hand.
  const unmatched = entries.filter(({ kind }) => kind !== 'invoice');
  assert.equal(sum(orders, 'outstandingMinor') + sum(unmatched, 'openMinor'), balanceMinor, 'the ledger adds up');
  const allocations = entries.flatMap((entry) => entry.asDebit);
  for (const day of new Set([...entries, ...allocations].map(({ date }) => date))) {
    for (const entry of entries) {
      const matched = [...entry.asDebit, ...entry.asCredit].filter(({ date }) => date <= day);
      const [matchedMinor, roomMinor] = [
        sum(matched, 'amountMinor'),
        entry.date <= day ? Math.abs(entry.amountMinor) : 0,
      ];
      assert.ok(matchedMinor >= 0 && matchedMinor <= roomMinor, `entry ${entry.id} is not over-allocated on ${day}`);
    }
  }
  return balanceMinor;
}
