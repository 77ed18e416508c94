import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { changeTerms, giveUsualTerms } from '#lib/receivables/change-terms.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { ClientPlan } from './plan-import.ts';

const MAX_ITEMISED = 200;
const AUDITED = ['name', 'billing name', 'price list'];

function newSites({ known, sites }: ClientPlan, clientId: string): Prisma.ClientSiteCreateManyInput[] {
  const added = sites.filter(({ id }) => !id);
  return added.map((site, index) => ({ ...site, clientId, isDefault: index === 0 && !known?.sites.length }));
}

async function updateOne(tx: Transaction, clientId: string, plan: ClientPlan): Promise<void> {
  const { terms, creditLimitMinor, ...fields } = plan.values;
  const client = await lockClient(tx, clientId);
  await tx.client.updateMany({ where: { id: clientId }, data: { ...fields, isNamedByBrewery: true } });
  await changeTerms(tx, client, { terms, creditLimitMinor });
  for (const { id, ...site } of plan.sites) {
    if (id) await tx.clientSite.updateMany({ where: { id }, data: { ...site, addedById: null } });
  }
  const data = newSites(plan, clientId);
  if (data.length > 0) await tx.clientSite.createMany({ data, skipDuplicates: true });
}

async function createAll(tx: Transaction, teamId: string, plans: ClientPlan[]): Promise<void> {
  const made = plans.map((one) => ({ ...one, id: crypto.randomUUID() }));
  const createdAt = now();
  await tx.client.createMany({
    data: made.map(({ id, name, values: { terms, ...fields } }) => ({
      ...fields,
      id,
      teamId,
      name,
      createdAt,
      termsKind: terms?.kind,
      termsDays: terms?.days,
    })),
  });
  await tx.clientSite.createMany({ data: made.flatMap((one) => newSites(one, one.id)) });
  const undecided = made.filter(({ values }) => values.terms === undefined);
  await giveUsualTerms(
    tx,
    teamId,
    undecided.map(({ id }) => id),
  );
  // The usual terms bring the usual limit, which must not replace one from the file.
  const limited = undecided.filter(({ values }) => values.creditLimitMinor !== undefined);
  for (const [creditLimitMinor, same] of Map.groupBy(limited, ({ values }) => values.creditLimitMinor)) {
    await tx.client.updateMany({ where: { id: { in: same.map(({ id }) => id) } }, data: { creditLimitMinor } });
  }
}

/** The team's list of clients must be locked. */
export async function applyImport(tx: Transaction, teamId: string, plans: ClientPlan[]): Promise<void> {
  if (plans.length === 0) return;
  const updates = plans.flatMap((plan) => (plan.known ? { id: plan.known.id, plan } : []));
  await tx.$executeRaw`
    SELECT 1 FROM "Client" WHERE id = ANY(${updates.map(({ id }) => id)}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  for (const { id, plan } of updates) await updateOne(tx, id, plan);
  await createAll(
    tx,
    teamId,
    plans.filter(({ known }) => !known),
  );

  const changes = updates.flatMap(({ plan }) =>
    plan.changes
      .filter(({ column }) => AUDITED.includes(column))
      .map(({ column, from, to }) => `Imported the ${column} of ${plan.name}: ${from ? `from ${from} to ` : ''}${to}`),
  );
  const summary = `Imported ${plural(plans.length - updates.length, 'new client')}, and changed ${updates.length}`;
  await audit(tx, teamId, 'clients', ...changes.slice(0, MAX_ITEMISED), summary);
}
