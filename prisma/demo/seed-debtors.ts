import { updateClient } from '#lib/clients/save-client.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { DAY, now, setClockOffset } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { claimAccountMail } from '#lib/debtors/mail/send-account-mail.ts';
import { sendReminder, sendStatement } from '#lib/debtors/mail/send-now.ts';
import { queryInvoice } from '#lib/debtors/query-invoice.ts';
import { dispatchOrder } from '#lib/orders/dispatch-order.ts';
import { createOrder } from '#lib/orders/on-account/enter-order.ts';
import { ownerOf } from './act-as.ts';
import { mixedLines } from './buy.ts';

// prettier-ignore
const CHASED: [daysAgo: number, client: string, kind: 'reminder' | 'statement'][] = [
  [33, 'The Old Tannery', 'reminder'], [30, 'The Railway Vaults', 'reminder'], [12, 'The Brass Tap', 'statement'],
  [12, 'The Railway Vaults', 'statement'], [9, 'The Railway Vaults', 'reminder'], [4, 'The Weavers Arms', 'reminder'],
];

/** Lantern has chased by hand, and has not turned reminders on, so the demo writes to no one by itself. */
async function seedChasing(): Promise<void> {
  const act = await ownerOf('lantern');
  for (const [daysAgo, name, kind] of CHASED) {
    const client = await db().client.findFirst({ where: { name, team: { slug: 'lantern' } } });
    if (!client) continue;
    setClockOffset(-daysAgo * DAY);
    const from = addDays(dayOf(now(), 'UTC'), -60);
    const clientId = client.id;
    const { mail } = await (kind === 'reminder'
      ? act(sendReminder, { clientId })
      : act(sendStatement, { clientId, from }));
    // It is put in the outbox here, so its job finds nothing to send to an invented address.
    await transaction(async (tx) => {
      const letter = await claimAccountMail(tx, mail.id);
      if (letter) await sendMail(tx, { ...letter.content, to: [letter.to], subject: letter.subject });
    });
  }
  setClockOffset(0);
  const disputed = await db().order.findFirst({
    where: { team: { slug: 'lantern' }, businessName: 'The Brass Tap', outstandingMinor: { gt: 0 } },
    orderBy: { number: 'asc' },
  });
  if (disputed) await act(queryInvoice, { orderId: disputed.id, note: 'Nuala says the bottles were a case short' });
}

/** The demo's buyer has rung Nine Wells for some beer, so they have something to pay. */
async function seedBuyersDebt(): Promise<void> {
  const client = await db().client.findFirst({
    where: { team: { slug: 'nine-wells' }, logins: { some: { user: { email: 'buyer@pub.example' } } } },
    include: { team: true },
  });
  if (!client) return;
  const { id: clientId, teamId, team } = client;
  const act = await ownerOf(team.slug);
  if (!client.termsKind) await act(updateClient, { clientId, terms: { kind: 'days', days: 14 } });
  const lines = await mixedLines([team.slug], 0);
  const { order } = await act(createOrder, {
    teamId,
    clientId,
    lines,
    idempotencyKey: 'demo-owed',
    overrideCredit: true,
  });
  await act(dispatchOrder, { orderId: order.id, status: 'delivered' });
}

export async function seedDebtors(): Promise<void> {
  if (await db().accountMail.count()) return;
  await seedBuyersDebt();
  await seedChasing().finally(() => setClockOffset(0));
}
