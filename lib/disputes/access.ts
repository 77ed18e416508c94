import { ofOwningTeam } from '#lib/accounts/access.ts';
import { isPlatformStaff } from '#lib/accounts/roles.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { requireActor, type Access } from '#lib/core/operation.ts';

type Needs = { disputeId: string };

const breweryOf = ({ disputeId }: Needs): Promise<{ teamId: string } | null> =>
  db().payment.findFirst({ where: { disputes: { some: { id: disputeId } } }, select: { teamId: true } });

export const disputeManager = ofOwningTeam('manager', 'dispute', breweryOf);

const disputeMember = ofOwningTeam('member', 'dispute', breweryOf);

export const disputeReader: Access<Needs, object> = {
  ...disputeMember,
  who: 'Any member of the brewery, and platform staff',
  async grant(caller, input) {
    const actor = requireActor(caller);
    if (actor.apiTokenId || !isPlatformStaff(actor.teams)) return disputeMember.grant(caller, input);
    if (!(await breweryOf(input))) throw notFound('dispute');
    return { actor };
  },
};
