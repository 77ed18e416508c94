import { z } from 'zod';
import { managerOfNamedOrOnlyTeam, optionalTeamId, type TeamGrant } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { email, line } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe, createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { callerMetadata } from '#lib/stripe/metadata.ts';
import { ensureBillingAccount } from './locked-account.ts';

export const stripeId = z.string().regex(/^\w{1,255}$/, 'Must be a Stripe id.');

const details = z.object({ email: email.optional(), name: line(160).optional(), metadata: callerMetadata });

export async function knownCustomerId(teamId: string): Promise<string | null> {
  return (await db().billingAccount.findUnique({ where: { teamId } }))?.stripeCustomerId ?? null;
}

/** An id in a request only confirms the team's customer. It never chooses one. */
export async function checkCustomer(teamId: string, claimedId: string | undefined): Promise<void> {
  if (claimedId && claimedId !== (await knownCustomerId(teamId)))
    throw new AppError('forbidden', "That is not this team's Stripe customer.");
}

export async function customerIdOf({ actor, team }: TeamGrant, given: z.output<typeof details> = {}): Promise<string> {
  const teamId = team.id;
  await ensureBillingAccount(teamId);
  const { stripeCustomerId, version } = await db().billingAccount.findUniqueOrThrow({ where: { teamId } });
  if (stripeCustomerId) return stripeCustomerId;
  const params = {
    email: given.email ?? actor.email,
    name: given.name ?? team.name,
    metadata: { ...given.metadata, teamId },
  };
  const customer = await createOnce(`team-customer:${teamId}:${version}`, (options) =>
    stripe().customers.create(params, options),
  );
  await db().billingAccount.updateMany({
    where: { teamId, stripeCustomerId: null },
    data: { stripeCustomerId: customer.id, billingEmail: customer.email },
  });
  return (await knownCustomerId(teamId)) ?? customer.id;
}

export const createCustomer = defineOperation({
  route: 'POST /stripe/customers',
  summary: "Create a team's Stripe customer, or update the one it has",
  status: 201,
  access: managerOfNamedOrOnlyTeam,
  rateLimit: [RATES.billing],
  input: details.extend({ teamId: optionalTeamId }),
  output: z.object({ customerId: z.string() }),
  async run({ input, actor, team }) {
    const teamId = team.id;
    const given = { email: input.email, name: input.name, metadata: input.metadata };
    const customerId = await knownCustomerId(teamId);
    if (!customerId) return { customerId: await customerIdOf({ actor, team }, given) };
    const customer = await askStripe(() =>
      stripe().customers.update(customerId, { ...given, metadata: { ...given.metadata, teamId } }),
    );
    await db().billingAccount.update({ where: { teamId }, data: { billingEmail: customer.email } });
    return { customerId };
  },
});
