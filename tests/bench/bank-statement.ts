// Times a year's bank statement on a running demo: node tests/bench/bank-statement.ts PORT [INVOICES]
import { randomUUID } from 'node:crypto';
import { WRITE } from '#tests/bank/statements.ts';
import { newSeller } from '#tests/e2e/support/traders.ts';

const LINES = 20_000;
const [port, invoices = 500] = process.argv.slice(2).map(Number);
if (!port) throw new Error("Give the demo's port.");
process.env.E2E_BASE_URL = `http://127.0.0.1:${port}`;
process.env.E2E_STAND_IN_URL = `http://127.0.0.1:${port + 1}`;

const { api, id: teamId, email, sell } = await newSeller({ onboarded: false });
const { variantId } = await sell({ stock: invoices });
const nameOf = (index) => `The Packhorse No${index % 100}`;
const clients = [];
for (let index = 0; index < 100; index++)
  clients.push((await api.createClient({ teamId, name: nameOf(index) })).client.id);

// Each invoice has a line that pays it, and every other one of those has no reference. The rest name no invoice that exists.
const payments = [];
for (let index = 0; index < LINES; index++) {
  const date = new Date(Date.now() + (index < invoices ? 1 : -(index % 365)) * 86_400_000).toISOString().slice(0, 10);
  const payment = {
    id: index,
    date,
    payer: nameOf(index),
    reference: index % 2 ? `INV${String(index + 1).padStart(5, '0')}` : 'BEER',
  };
  if (index >= invoices) {
    payments.push({ ...payment, minor: 500_000 + index });
    continue;
  }
  const lines = [{ variantId, quantity: 1, unitPriceMinor: 10_000 + index }];
  const { order } = await api.createOrder({
    teamId,
    clientId: clients[index % 100],
    lines,
    idempotencyKey: randomUUID(),
  });
  await api.dispatchOrder({ orderId: order.id, status: 'dispatched' });
  payments.push({ ...payment, minor: order.totalMinor });
}

async function measure(name: string, work) {
  const startedAt = performance.now();
  const result = await work();
  console.log(JSON.stringify({ name, ms: Math.round(performance.now() - startedAt), result }));
}

const upload = (bank) => {
  const file = new File([WRITE[bank](payments)], bank);
  return async () => (await api.uploadBankStatement({ teamId, file })).lines.length;
};
await measure('upload', upload('starling'));
await measure('upload_again', upload('starling'));
await measure('upload_as_ofx', upload('ofx2'));
await measure('list', async () => (await api.listBankLines({ teamId })).summary);
await measure('confirm_250', async () => {
  const bankLineIds = (await api.listSureBankLines({ teamId })).bankLineIds.slice(0, 250);
  return (await api.confirmSureBankLines({ teamId, bankLineIds })).confirmed;
});
console.log(`The brewery's owner is ${email}.`);
