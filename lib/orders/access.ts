import { ofOwningTeam } from '#lib/accounts/access.ts';
import { canManage } from '#lib/accounts/roles.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { requireActor, type Access } from '#lib/core/operation.ts';
import { isVisibleTo, VISIBILITY } from './client/visible-orders.ts';
import type { Audience } from './present.ts';

type Parties = { id: string; teamId: string };

const partiesTo = ({ orderId }: { orderId: string }): Promise<Parties | null> =>
  db().order.findUnique({ where: { id: orderId }, select: { id: true, teamId: true } });

function party(
  who: string,
  audienceOf: (actor: Actor, order: Parties, claimed?: Audience) => Promise<Audience | false>,
): Access<{ orderId: string; from?: Audience }, { actor: Actor; audience: Audience }> {
  return {
    who,
    needsSignIn: true,
    async grant(caller, input) {
      const actor = requireActor(caller);
      const order = await partiesTo(input);
      if (!order) throw notFound('order');
      const audience = await audienceOf(actor, order, input.from);
      if (!audience)
        throw new AppError('forbidden', `This order is not yours. This is only for: ${who.toLowerCase()}.`);
      return { actor, audience };
    },
  };
}

export const orderMember = ofOwningTeam('member', 'order', partiesTo);
export const orderManager = ofOwningTeam('manager', 'order', partiesTo);

async function asBuyer(actor: Actor, { id }: Parties): Promise<Audience | false> {
  if (actor.apiTokenId) return false;
  // This is `findUnique` so that Prisma batches a page of them.
  const order = await db().order.findUniqueOrThrow({ where: { id }, select: VISIBILITY });
  return isVisibleTo(actor.id, order) && 'buyer';
}

export const orderBuyer = party('The buyer', asBuyer);

export const orderCanceller = {
  ...party('The buyer or, for an order on account, an owner or admin of the brewery', async (actor, order) => {
    const isManager = actor.teams.some((team) => team.id === order.teamId && canManage(team));
    const isTheirs = isManager && (await db().order.count({ where: { id: order.id, paymentMethod: 'account' } })) > 0;
    return isTheirs ? 'brewery' : asBuyer(actor, order);
  }),
  admitsApiTokens: true,
};

export const orderReader = {
  ...party('The buyer, or any member of the brewery', async (actor, order) =>
    actor.teams.some(({ id }) => id === order.teamId) ? 'brewery' : asBuyer(actor, order),
  ),
  admitsApiTokens: true,
};

/** Someone who is on both sides of an order writes for the brewery, unless the input's `from` says otherwise. */
export const orderCorrespondent = {
  ...party('The buyer, or an owner or admin of the brewery', async (actor, order, claimed) => {
    if (claimed !== 'buyer' && actor.teams.some((team) => team.id === order.teamId && canManage(team)))
      return 'brewery';
    return claimed !== 'brewery' && asBuyer(actor, order);
  }),
  admitsApiTokens: true,
};
