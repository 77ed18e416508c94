import { z } from 'zod';
import { matchWaiting } from '#lib/bank/match-waiting.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { enqueueBulk } from '#lib/core/mail/bulk-mail.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { openAsAt } from '#lib/debtors/ageing.ts';
import { readUnpaid } from '#lib/debtors/read-unpaid.ts';
import { chooseReminder } from '#lib/debtors/reminders/choose-reminder.ts';
import { scheduleOf } from '#lib/debtors/reminders/read-settings.ts';
import type { Steps } from '#lib/debtors/reminders/steps.ts';
import { CLIENT_EMAIL } from '#lib/orders/client/contact.ts';
import { Prisma, type Team } from '#prisma/client/client.ts';
import { allowanceLeft, lockAccountMail } from './allowance.ts';
import { sendAccountMail } from './send-account-mail.ts';
import { isSendingTime, remindersOfLast } from './timing.ts';

type Planned = Pick<Prisma.AccountMailCreateManyInput, 'clientId' | 'kind' | 'key' | 'periodFrom' | 'periodTo'>;

/** Finds the orders whose invoices a sure line of a bank statement will pay, once it is confirmed. */
async function paidAtBank(tx: Transaction, teamId: string): Promise<Set<string>> {
  const { lines } = await matchWaiting(tx, teamId);
  const invoices = lines.flatMap(({ match, doubt }) => (match && doubt === null ? match.invoices : []));
  return new Set(invoices.map(({ orderId }) => orderId));
}

/** Lists the clients whom the schedule calls for a reminder to today. */
export async function clientsToRemind(tx: Transaction, team: Team, steps: Steps): Promise<string[]> {
  const today = dayOf(now(), team.timeZone);
  const unpaid = await readUnpaid(tx, { teamId: team.id });
  const reachable = await tx.client.findMany({
    where: {
      teamId: team.id,
      getsReminders: true,
      OR: [{ email: { not: null } }, { logins: { some: {} } }],
      accountMails: { none: remindersOfLast(team.timeZone) },
    },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  const due = reachable.flatMap(({ id }) => {
    const theirs = unpaid.get(id);
    const reminder = theirs && chooseReminder(theirs, steps, today);
    return reminder?.isScheduled ? { id, invoices: reminder.invoices } : [];
  });
  if (due.length === 0) return [];
  const paid = await paidAtBank(tx, team.id);
  return due.filter(({ invoices }) => !invoices.some(({ orderId }) => paid.has(orderId))).map(({ id }) => id);
}

async function planReminders(tx: Transaction, team: Team, steps: Steps): Promise<Planned[]> {
  const today = dayOf(now(), team.timeZone);
  const clientIds = await clientsToRemind(tx, team, steps);
  return clientIds.map((clientId) => ({ clientId, kind: 'reminder', key: `reminder ${clientId} ${today}` }));
}

/** Only last month's is ever planned, and only if statements were on before it ended. */
async function planStatements(tx: Transaction, team: Team, since: string): Promise<Planned[]> {
  const periodTo = addDays(`${dayOf(now(), team.timeZone).slice(0, 8)}01`, -1);
  if (since > periodTo) return [];
  const periodFrom = `${periodTo.slice(0, 8)}01`;
  const clients = await tx.$queryRaw<{ id: string }[]>`
    SELECT c.id FROM "Client" c WHERE c."getsStatements" AND ${CLIENT_EMAIL} IS NOT NULL AND c.id IN (
      SELECT "clientId" FROM (${openAsAt(Prisma.sql`e."teamId" = ${team.id}::uuid`, periodTo)}) o
      GROUP BY 1 HAVING sum("openMinor") <> 0
    ) AND NOT EXISTS (
      SELECT FROM "AccountMail" m WHERE m."clientId" = c.id AND m."periodFrom" = ${periodFrom} AND m."periodTo" = ${periodTo}
        AND (m.key IS NOT NULL OR m.status <> 'dropped')
    ) ORDER BY c.id`;
  return clients.map(({ id }) => ({
    clientId: id,
    kind: 'statement',
    key: `statement ${id} ${periodTo}`,
    periodFrom,
    periodTo,
  }));
}

async function planFor(tx: Transaction, team: Team): Promise<void> {
  await lockAccountMail(tx, team.id);
  const left = await allowanceLeft(tx, team);
  if (left === 0) return;
  const { sendsReminders, statementsSince, steps } = await scheduleOf(tx, team.id);
  const planned = [
    ...(sendsReminders ? await planReminders(tx, team, steps) : []),
    ...(statementsSince ? await planStatements(tx, team, statementsSince) : []),
  ];
  // What is past the day's allowance is found again tomorrow.
  const data = planned.slice(0, left).map((one) => ({ ...one, teamId: team.id, createdAt: now() }));
  const mails = await tx.accountMail.createManyAndReturn({ data, skipDuplicates: true, select: { id: true } });
  await enqueueBulk(tx, sendAccountMail, mails);
}

export const planAccountMail = defineJob({
  name: 'plan-account-mail',
  schedule: '2 * * * *',
  payload: z.object({}),
  async run() {
    if (!isMailOn()) return;
    const teams = await db().team.findMany({
      where: {
        standing: 'approved',
        reminderSettings: { OR: [{ sendsReminders: true }, { statementsSince: { not: null } }] },
      },
    });
    for (const team of teams.filter(({ timeZone }) => isSendingTime(timeZone))) {
      await transaction((tx) => planFor(tx, team)).catch((err: unknown) =>
        log.error({ err, teamId: team.id }, 'could not plan reminders and statements'),
      );
    }
  },
});
