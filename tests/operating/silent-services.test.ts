import { once } from 'node:events';
import net from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { jobs } from '#lib/api/generated/jobs.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { startWorker } from '#lib/core/worker.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { brewwBrewery } from '#tests/breww/support.ts';
import { testApp } from '#tests/support/app.ts';
import { heldOrder } from '#tests/support/trade.ts';

const app = testApp();
const PATIENTLY = { timeout: 20_000 };
// Either service alone has more jobs waiting than there are slots for payments.
const JOBS_EACH = 9;

/** Accepts connections, says `greeting` if given one, and never answers. */
async function silentServer(greeting = '') {
  const sockets = [];
  const server = net.createServer((socket) => {
    sockets.push(socket.on('error', () => {}).resume());
    socket.write(greeting);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { port: server.address().port, sockets };
}

test('a capture and a deadline are kept while the mail server and Breww both hang, and the worker still stops', async () => {
  const [toCapture, toLapse] = [await heldOrder(app), await heldOrder(app)];
  const breweries = await Promise.all(Array.from({ length: JOBS_EACH }, () => brewwBrewery(app)));
  await app.settle();
  const [mail, breww] = [await silentServer('220 Ready\r\n'), await silentServer()];
  app.configure({ SMTP_URL: `smtp://127.0.0.1:${mail.port}`, BREWW_API_URL: `http://127.0.0.1:${breww.port}/` });

  for (const { api, teamId } of breweries) await api.startBrewwSync({ teamId });
  const to = breweries.map(({ email }) => email);
  await sendMail(db(), { to, subject: 'Hello', heading: 'Hello', paragraphs: [] });
  // The request's own try at the capture fails, which leaves it to the job.
  await app.control('faults', { method: 'POST', path: '/v1/payment_intents', kind: 'error_500', count: 10 });
  const { order } = await toCapture.brewery.api.acceptOrder({ orderId: toCapture.orderId });
  expect(order.status).toBe('accepted');
  await app.control('faults/clear');

  const worker = await startWorker(jobs);
  onTestFinished(() => worker.stop());
  await expect.poll(() => mail.sockets.length > 0 && breww.sockets.length > 0, PATIENTLY).toBe(true);
  await db().order.update({ where: { id: toLapse.orderId }, data: { acceptBy: now() } });
  await enqueue(db(), enforceDeadlines, {});
  await db().$executeRaw`
    SELECT FROM graphile_worker.reschedule_jobs(ARRAY(SELECT id FROM graphile_worker.jobs), run_at => now())`;

  const statusOf = async ({ intentId }) => (await app.stripe.paymentIntents.retrieve(intentId)).status;
  await expect.poll(() => statusOf(toCapture), PATIENTLY).toBe('succeeded');
  await expect.poll(async () => (await toCapture.reload()).status, PATIENTLY).toBe('paid');
  await expect.poll(async () => (await toLapse.reload()).status, PATIENTLY).toBe('cancelled');
  await db().$executeRaw`
    SELECT FROM graphile_worker.reschedule_jobs(ARRAY(SELECT id FROM graphile_worker.jobs), run_at => now())`;
  await expect.poll(() => statusOf(toLapse), PATIENTLY).toBe('canceled');
  // No slot was freed by a timeout: the first call to each service is still waiting.
  expect([mail.sockets[0].closed, breww.sockets[0].closed]).toEqual([false, false]);

  await worker.stop();
  expect(await db().brewwRun.count({ where: { status: 'running' } })).toBe(JOBS_EACH);
  const [{ syncs }] = await db().$queryRaw`
    SELECT count(*)::int AS syncs FROM graphile_worker.jobs WHERE task_identifier = 'sync-breww-stock' AND locked_at IS NULL`;
  expect(syncs).toBe(JOBS_EACH);
});
