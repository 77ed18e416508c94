import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { dayOf, momentOf } from '#lib/core/calendar.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import { enqueueBulk } from '#lib/core/mail/bulk-mail.ts';
import { mailContent } from '#lib/core/mail/content.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { scheduleOf } from '#lib/debtors/reminders/read-settings.ts';
import {
  requireShortEnough,
  statementPeriod,
  statementRange,
  type Period,
} from '#lib/debtors/statements/read-statement.ts';
import type { AccountMailKind } from '#prisma/client/enums.ts';
import { allowanceLeft, dailyLimitOf, lockAccountMail, requireMaySend } from './allowance.ts';
import { accountMail, accountMailParts, presentAccountMail } from './list-account-mail.ts';
import { partiesOf, type Parties } from './parties.ts';
import type { WrittenEmail } from './sender.ts';
import { sendAccountMail } from './send-account-mail.ts';
import { reminderEmail } from './write-account-mail.ts';

const A_DAY_TO_A_CLIENT: Record<AccountMailKind, number> = { reminder: 1, statement: 5 };

const reply = z.object({ mail: accountMail }).meta({ id: 'AccountMailReply' });

async function reachableParties(actor: Actor, clientId: string): Promise<Parties & { to: string }> {
  const client = await db().client.findUnique({ where: { id: clientId } });
  if (!client) throw notFound('client');
  await requireMaySend(actor, client.teamId);
  const parties = await partiesOf(db(), client);
  const to = parties.contact.email;
  if (!to)
    throw new AppError('wrong_state', `${client.name} has no email address. Add one to their details, or ring them.`);
  return { ...parties, to };
}

async function requireReminder(parties: Parties): Promise<WrittenEmail> {
  const written = await reminderEmail(db(), parties, (await scheduleOf(db(), parties.team.id)).steps);
  if (written) return written.email;
  const why = 'Invoices that are queried, not yet due, covered by credit or for beer that has not gone are not chased.';
  throw new AppError('wrong_state', `There is nothing to remind ${parties.client.name} of. ${why}`);
}

/** Queues a statement for `period`, or a reminder if there is none. */
function queue(actor: Actor, { team, client }: Parties, period?: Period): Promise<z.input<typeof reply>> {
  const about = { teamId: team.id, clientId: client.id, kind: period ? 'statement' : 'reminder' } as const;
  return transaction(async (tx) => {
    await lockAccountMail(tx, team.id);
    const createdAt = { gte: momentOf(dayOf(now(), team.timeZone), team.timeZone) };
    const today = await tx.accountMail.count({ where: { ...about, createdAt, status: { in: ['waiting', 'sent'] } } });
    if (today >= A_DAY_TO_A_CLIENT[about.kind]) {
      throw new AppError('limit_reached', `${client.name} has already been sent ${plural(today, about.kind)} today.`);
    }
    if ((await allowanceLeft(tx, team)) === 0) {
      const limit = `You can send ${dailyLimitOf(team).toLocaleString('en-GB')} reminders and statements in 24 hours`;
      throw new AppError(
        'limit_reached',
        `${limit}${team.takesPayments ? '' : ', until you set up payments with Stripe'}.`,
      );
    }
    const mail = await tx.accountMail.create({
      data: { ...about, periodFrom: period?.from, periodTo: period?.to, actorName: actor.name, createdAt: now() },
      include: accountMailParts,
    });
    await enqueueBulk(tx, sendAccountMail, [{ id: mail.id }]);
    return { mail: presentAccountMail(mail) };
  });
}

export const previewReminder = defineOperation({
  route: 'GET /clients/:clientId/reminders/preview',
  summary: 'See the reminder that a client would be sent now',
  description: '409 says why there would be none.',
  access: clientManager,
  rateLimit: [RATES.reports],
  input: z.object({ clientId: id }),
  output: z.object({
    email: mailContent.extend({
      to: z.string(),
      subject: z.string(),
      attachments: z.array(z.object({ name: z.string() })).optional(),
    }),
  }),
  async run({ input, actor }) {
    const parties = await reachableParties(actor, input.clientId);
    return { email: { ...(await requireReminder(parties)), to: parties.to } };
  },
});

export const sendReminder = defineOperation({
  route: 'POST /clients/:clientId/reminders',
  summary: 'Send a client a reminder now, of all that is due',
  description: 'It goes at any hour, whether or not reminders are on, and the schedule does not repeat it. Once a day.',
  status: 202,
  access: clientManager,
  rateLimit: [RATES.accountMails],
  input: z.object({ clientId: id }),
  output: reply,
  async run({ input, actor }) {
    const parties = await reachableParties(actor, input.clientId);
    await requireReminder(parties);
    return queue(actor, parties);
  },
});

export const sendStatement = defineOperation({
  route: 'POST /clients/:clientId/statements',
  summary: 'Email a client their statement for a period, as a PDF',
  status: 202,
  access: clientManager,
  rateLimit: [RATES.accountMails],
  input: z.object({ clientId: id, ...statementRange }),
  output: reply,
  async run({ input, actor, team }) {
    const period = statementPeriod(input, team.timeZone);
    const parties = await reachableParties(actor, input.clientId);
    if (!(await db().accountEntry.findFirst({ where: { clientId: input.clientId, date: { lte: period.to } } }))) {
      throw new AppError('wrong_state', `${parties.client.name} had nothing on their account by then.`);
    }
    await requireShortEnough(input.clientId, period);
    return queue(actor, parties, period);
  },
});
