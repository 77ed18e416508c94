import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma } from '#prisma/client/client.ts';
import { FREE_PLAN } from './entitlement.ts';
import type { FeeTerms } from './fee.ts';

export interface PlanFeeTerms extends FeeTerms {
  planKey: string;
}

const TERMS = selectList<PlanFeeTerms>({
  planKey: Prisma.sql`COALESCE(plan.key, ${FREE_PLAN})`,
  percentBps: Prisma.sql`COALESCE(plan."percentBps", platform."feePercentBps")`,
  fixedMinor: Prisma.sql`COALESCE(plan."fixedMinor", platform."feeFixedMinor")`,
});

/** Returns the plan and fee that each team's next order would be placed under. */
export async function feeTermsFor(tx: Transaction, teamIds: string[]): Promise<(teamId: string) => PlanFeeTerms> {
  const rows = await tx.$queryRaw<(PlanFeeTerms & { teamId: string })[]>`
    SELECT team.id::text AS "teamId", ${TERMS}
    FROM unnest(${teamIds}::uuid[]) AS team (id)
    CROSS JOIN "PlatformSettings" platform
    LEFT JOIN "BillingAccount" account
      ON account."teamId" = team.id AND (account."graceUntil" IS NULL OR account."graceUntil" > ${now()})
    LEFT JOIN "Plan" plan ON plan.key = account."planKey"`;
  const byTeam = new Map(rows.map(({ teamId, ...terms }) => [teamId, terms]));
  return (teamId) => {
    const terms = byTeam.get(teamId);
    if (!terms) throw new Error(`The fee terms of team ${teamId} were not read.`);
    return terms;
  };
}
