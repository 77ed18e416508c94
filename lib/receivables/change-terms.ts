// A caller holds the lock on the brewery's list of clients, so that two clients cannot both have the plan's last place.
import { entitlementOf } from '#lib/billing/entitlement.ts';
import { audit, describeChanges, type Watched } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import type { Client, Plan } from '#prisma/client/client.ts';
import { termsInWords, termsOf, type Terms } from './terms.ts';

export interface TermsChange {
  terms?: Terms | null;
  creditLimitMinor?: number | null;
}

/** An archived client keeps its place, because it can come back at any time. */
export async function creditPlaces(tx: Transaction, teamId: string): Promise<{ used: number; plan: Plan }> {
  const { plan } = await entitlementOf(tx, teamId);
  return { plan, used: await tx.client.count({ where: { teamId, termsKind: { not: null } } }) };
}

/**
 * Sets a locked client's terms and limit. The plan is checked only when a client gains terms, so a brewery that moves to
 * a smaller plan keeps those that it has given.
 */
export async function changeTerms(
  tx: Transaction,
  client: Client,
  { terms, creditLimitMinor }: TermsChange,
): Promise<void> {
  if (terms === undefined && creditLimitMinor === undefined) return;
  if (terms && !client.termsKind) {
    const { used, plan } = await creditPlaces(tx, client.teamId);
    if (used >= plan.creditClients) {
      throw fieldError(
        'terms',
        `Your ${plan.name} plan lets ${plural(plan.creditClients, 'client')} have credit terms, and none is spare. Take another client’s terms away, or change plan in Settings, under Billing.`,
        'limit_reached',
      );
    }
  }
  const after = await tx.client.update({
    where: { id: client.id },
    data: { termsKind: terms && terms.kind, termsDays: terms && terms.days, creditLimitMinor },
  });
  const shown = (one: Client): { terms: string | null; limit: number | null } => ({
    terms: one.termsKind && termsInWords(termsOf(one.termsKind, one.termsDays)),
    limit: one.creditLimitMinor,
  });
  const watched = { terms: ['the credit terms'], limit: ['the credit limit', formatMoney] } satisfies Watched<
    ReturnType<typeof shown>
  >;
  await audit(tx, client.teamId, 'terms', ...describeChanges(watched, shown(client), shown(after), after.name));
}

/** Gives the brewery's usual terms and limit to clients that it has just added, as far as its plan has room. */
export async function giveUsualTerms(tx: Transaction, teamId: string, clientIds: string[]): Promise<void> {
  const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
  if (!team.defaultTermsKind || clientIds.length === 0) return;
  const { used, plan } = await creditPlaces(tx, teamId);
  await tx.client.updateMany({
    where: { id: { in: clientIds.slice(0, Math.max(0, plan.creditClients - used)) } },
    data: {
      termsKind: team.defaultTermsKind,
      termsDays: team.defaultTermsDays,
      creditLimitMinor: team.defaultCreditLimitMinor,
    },
  });
}
