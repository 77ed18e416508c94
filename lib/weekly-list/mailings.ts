import { z } from 'zod';
import { ofOwningTeam, platformStaff, teamManager, teamMember, withoutApiTokens } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage, type Page } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { mailing, readMailings } from './read-mailings.ts';
import { requireMaySend } from './sending/allowance.ts';
import { lockMailings, startMailing } from './sending/start-mailing.ts';
import { settingsOf } from './settings.ts';

const reply = z.object({ mailing }).meta({ id: 'MailingReply' });

const mailingManager = ofOwningTeam('manager', 'list', ({ mailingId }: { mailingId: string }) =>
  db().mailing.findUnique({ where: { id: mailingId }, select: { teamId: true } }),
);

async function viewMailing(mailingId: string): Promise<z.input<typeof reply>> {
  const [found] = await readMailings({ where: { id: mailingId } });
  if (!found) throw notFound('list');
  return { mailing: found };
}

async function pageOfMailings(
  where: Prisma.MailingWhereInput,
  input: { page: number; pageSize: number },
): Promise<Page<z.input<typeof mailing>>> {
  const [total, rows] = await Promise.all([
    db().mailing.count({ where }),
    readMailings({ where, ...pageWindow(input) }),
  ]);
  return toPage(input, total, rows);
}

export const sendWeeklyList = defineOperation({
  route: 'POST /weekly-list/mailings',
  summary: 'Start emailing the weekly list, with its saved note, to the brewery’s clients and followers',
  description:
    '409 when `obstacle` in `GET /weekly-list` is set, as it is for an hour after a list that was not stopped.',
  status: 202,
  access: withoutApiTokens(teamManager),
  rateLimit: [RATES.listSends],
  input: z.object({ teamId: id }),
  output: reply,
  async run({ input: { teamId }, actor }) {
    await requireMaySend(actor, teamId);
    const mailingId = await transaction(async (tx) => {
      await lockMailings(tx, teamId);
      const { note } = await settingsOf(tx, teamId);
      const outcome = await startMailing(tx, { teamId, note, actorName: actor.name });
      if ('obstacle' in outcome) throw new AppError('wrong_state', outcome.obstacle);
      await audit(tx, teamId, 'clients', 'Sent the weekly list');
      return outcome.id;
    });
    return viewMailing(mailingId);
  },
});

export const stopMailing = defineOperation({
  route: 'POST /weekly-list/mailings/:mailingId/stop',
  summary: 'Stop a list that is being sent',
  description: 'Those who have not had it yet get nothing. For one that has finished, this changes nothing.',
  access: mailingManager,
  input: z.object({ mailingId: id }),
  output: reply,
  async run({ input: { mailingId }, team }) {
    await transaction(async (tx) => {
      const waiting = { status: 'waiting' } as const;
      const { count } = await tx.mailing.updateMany({
        where: { id: mailingId, stoppedAt: null, recipients: { some: waiting } },
        data: { stoppedAt: now() },
      });
      if (count === 0) return;
      // A row that a merge of clients holds is left to its job, which drops it too.
      await tx.$executeRaw`
        UPDATE "MailingRecipient" SET status = 'dropped' WHERE id IN (
          SELECT id FROM "MailingRecipient" WHERE "mailingId" = ${mailingId}::uuid AND status = 'waiting' FOR UPDATE SKIP LOCKED
        )`;
      await audit(tx, team.id, 'clients', 'Stopped sending the weekly list');
    });
    return viewMailing(mailingId);
  },
});

export const listMailings = defineOperation({
  route: 'GET /weekly-list/mailings',
  summary: 'List the weekly lists that a brewery has sent, with their progress and the orders that followed',
  access: teamMember,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(mailing),
  run: ({ input }) => pageOfMailings({ teamId: input.teamId }, input),
});

export const listPlatformMailings = defineOperation({
  route: 'GET /platform/mailings',
  summary: 'List the weekly lists that every brewery has sent, with their notes, refusals and unsubscribes',
  access: platformStaff,
  input: z.object({ breweryId: id.optional(), ...paging }),
  output: pageOf(mailing),
  run: ({ input }) => pageOfMailings({ teamId: input.breweryId, skippedReason: null }, input),
});
