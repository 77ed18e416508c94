import assert from 'node:assert/strict';
import { db } from '#lib/core/db.ts';
import { auditLedger } from '#tests/support/on-account.ts';
import { auditCredit } from './credit-witness.ts';
import { sum, totalOf } from './model.ts';

const amountsOf = (rows) => Object.fromEntries(rows.map(({ id, amountMinor }) => [id, amountMinor]));
const asked = (lines) =>
  lines
    .map((line) => `${line.variantId} ${line.orderedQuantity ?? line.quantity}`)
    .sort()
    .join();

/** Card and account orders share each brewery's two series. */
async function auditNumbers() {
  const wrong = await db().$queryRaw`
    SELECT "teamId", kind::text, count(*)::int AS count, max(sequence) AS last FROM "Document" GROUP BY 1, 2
    HAVING min(sequence) <> 1 OR max(sequence) <> count(*) OR count(DISTINCT number) <> count(*)`;
  assert.deepEqual(wrong, [], 'invoices and credit notes are numbered with no gap');
}

function auditOrder(order, known, entries) {
  const say = (claim) => `order ${order.number}, on account, ${claim}`;
  const ofKind = (kind) => entries.filter((entry) => entry.kind === kind);
  // A buyer's checkout whose reply was lost is unknown, and nobody acts on it.
  if (!known) return assert.deepEqual([entries, order.creditOverriddenBy], [[], null], say('was left alone'));
  assert.ok(known.versions.map(asked).includes(asked(order.lines)), say('has lines that were asked for'));
  assert.equal(
    order.totalMinor,
    totalOf({ ...known, lines: order.lines, deliveryMinor: order.deliveryMinor }),
    say('has its price'),
  );
  assert.ok(!order.creditOverriddenBy || known.mayBeOverridden, say('was overridden only on request'));
  if (known.turnedDown) assert.deepEqual([order.status, entries], ['cancelled', []], say('stays cancelled'));

  const invoices = ofKind('invoice');
  if (known.isInvoiced || order.dispatchedAt) assert.equal(invoices.length, 1, say('was invoiced once'));
  for (const { amountMinor, openMinor } of invoices) {
    assert.equal(amountMinor, order.totalMinor, say('was invoiced for its total'));
    assert.deepEqual(
      [order.outstandingMinor, order.status],
      [openMinor, openMinor > 0 ? 'accepted' : 'paid'],
      say('follows its invoice'),
    );
  }
  assert.deepEqual(
    amountsOf(order.refunds),
    Object.fromEntries(known.refunds),
    say('has only the credits that were asked for'),
  );
  const creditedMinor = sum(ofKind('credit_note'), (entry) => -entry.amountMinor);
  assert.equal(
    creditedMinor,
    sum(order.refunds, (one) => one.amountMinor),
    say('has a credit note for each credit'),
  );
  assert.ok(creditedMinor <= order.totalMinor, say('was credited no more than its invoice'));
}

/** A credit note on a written-off invoice reverses the write-off, and writes off the rest again, by itself. */
function auditEntries(entries, model, clientId) {
  const byStaff = entries.filter(({ documentId, method }) => !documentId && method !== 'card');
  const known = model.entries.filter((entry) => entry.clientId === clientId);
  const isAsked = ({ id, note }) =>
    !note?.startsWith('Because of credit note') || known.some((entry) => entry.id === id);
  assert.deepEqual(
    amountsOf(byStaff.filter(isAsked)),
    amountsOf(known),
    `client ${clientId} has each entry that staff made, once`,
  );
}

export async function auditAccounts(model) {
  await auditNumbers();
  for (const { clientId, brewery } of model.accounts) {
    const entries = await db().accountEntry.findMany({ where: { clientId } });
    const orders = await db().order.findMany({
      where: { clientId, paymentMethod: 'account' },
      include: { lines: true, refunds: true },
    });
    const entriesOf = Map.groupBy(entries, (entry) => entry.orderId);
    for (const order of orders) auditOrder(order, model.orders.get(order.id), entriesOf.get(order.id) ?? []);
    auditEntries(entries, model, clientId);
    const { client } = await brewery.api.getClient({ clientId });
    assert.equal(client.balanceMinor, await auditLedger(clientId), `client ${clientId} is shown the sum of its ledger`);
  }
  await auditCredit();
}
