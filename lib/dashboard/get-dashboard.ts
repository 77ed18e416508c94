import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { hasAddress, lacksVatNumber, mustChooseDepositVat } from '#lib/accounts/paperwork.ts';
import { brewwWhere } from '#lib/breww/connection.ts';
import { clientQuery, countClients } from '#lib/clients/find-clients.ts';
import { db, runSql } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { Prisma, type Team } from '#prisma/client/client.ts';
import {
  accountRequests,
  bankLinesWaiting,
  dueOutByToday,
  emptiesToConfirm,
  lowStock,
  openDisputes,
  unclaimedGroupOrders,
  waitingOrders,
} from './queues.ts';
import { dashboard, type DashboardView } from './schemas.ts';

/** A Stripe account whose form was never finished is not a fault, because the setup checklist already shows it. */
function stripeFault({ stripeDetailsSubmitted, takesPayments, payoutsEnabled }: Team): string | null {
  if (!takesPayments)
    return stripeDetailsSubmitted ? 'Stripe is not letting you take payments, so clients cannot order.' : null;
  return payoutsEnabled ? null : 'Stripe has paused payouts to your bank.';
}

async function brewwFault(teamId: string): Promise<string | null> {
  const breww = await db().teamIntegration.findFirst({ where: brewwWhere(teamId) });
  if (breww?.lastState === 'broken') return 'Your Breww key has stopped working, so stock is not being updated.';
  return breww?.lastState === 'connected' && breww.lastError
    ? 'The last sync with Breww failed, so stock may be out of date.'
    : null;
}

async function setupOf(team: Team): Promise<DashboardView['setup']> {
  const [made] = await runSql<[Record<'hasBeer' | 'hasListedBeer' | 'hasOrders', boolean>]>(Prisma.sql`
    SELECT EXISTS (SELECT FROM "Beer" WHERE "teamId" = ${team.id}::uuid AND "archivedAt" IS NULL) AS "hasBeer",
      EXISTS (
        SELECT FROM "Beer" b JOIN "Variant" v ON v."beerId" = b.id
        WHERE b."teamId" = ${team.id}::uuid AND b."showPublic" AND v."archivedAt" IS NULL AND v.stock > 0
      ) AS "hasListedBeer",
      (SELECT coalesce(sum(count), 0) > 0 FROM "OrderTally" WHERE "teamId" = ${team.id}::uuid) AS "hasOrders"`);
  const hasTerms = team.termsConfirmed && !lacksVatNumber(team);
  return { hasAddress: hasAddress(team), hasTerms, takesPayments: team.takesPayments, ...made };
}

export const getDashboard = defineOperation({
  route: 'GET /dashboard',
  summary: 'Get what needs doing at a brewery now',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({ dashboard }),
  async run({ input: { teamId }, team }) {
    const record = await db().team.findUniqueOrThrow({ where: { id: teamId } });
    const [toAccept, toDispatch, unclaimed, disputes, empties, low, breww, quietClients, setup] = await Promise.all([
      waitingOrders({ teamId, status: 'review' }, 'acceptBy'),
      waitingOrders({ teamId, soldAt: { not: null }, dispatchStatus: 'waiting' }, 'soldAt'),
      unclaimedGroupOrders(teamId),
      openDisputes(teamId),
      emptiesToConfirm(teamId),
      lowStock(teamId),
      brewwFault(teamId),
      countClients(team, clientQuery.parse({ quiet: true })),
      setupOf(record),
    ]);
    const faults = [
      ['stripe', stripeFault(record)],
      ['breww', breww],
    ] as const;
    return {
      dashboard: {
        toAccept,
        toDispatch,
        unclaimedGroupOrders: unclaimed,
        openDisputes: disputes,
        emptiesToConfirm: empties,
        accountRequests: await accountRequests(teamId),
        lowStock: low,
        brokenIntegrations: faults.flatMap(([integration, message]) => (message ? { integration, message } : [])),
        dueOutByToday: toDispatch.total > 0 ? await dueOutByToday(team) : 0,
        bankLinesWaiting: await bankLinesWaiting(teamId),
        quietClients,
        unansweredOrders: await db().order.count({ where: { teamId, unansweredSince: { not: null } } }),
        paperwork: { lacksVatNumber: lacksVatNumber(record), mustChooseDepositVat: mustChooseDepositVat(record) },
        setup,
      },
    };
  },
});
