import { ofOwningTeam } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';

const ownerOfRun = ({ runId }: { runId: string }): Promise<{ teamId: string } | null> =>
  db().run.findUnique({ where: { id: runId }, select: { teamId: true } });

export const runReader = ofOwningTeam('member', 'run', ownerOfRun);
export const runManager = ofOwningTeam('manager', 'run', ownerOfRun);

export const vanManager = ofOwningTeam('manager', 'van', ({ vanId }: { vanId: string }) =>
  db().van.findUnique({ where: { id: vanId }, select: { teamId: true } }),
);

export const orderStaff = ofOwningTeam('member', 'order', ({ orderId }: { orderId: string }) =>
  db().order.findUnique({ where: { id: orderId }, select: { teamId: true } }),
);
