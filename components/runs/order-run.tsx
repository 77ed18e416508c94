import type { ReactNode } from 'react';
import { Button, ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { getOrderRun } from '#lib/runs/get-order-run.ts';
import { AddToRunDialog } from './add-to-run-dialog.tsx';

/** On a brewery's page for an order: the run that it is on, or a way to put it on one. */
export async function OrderRun({ order, team }: { order: Order; team: ActorTeam }): Promise<ReactNode> {
  const { id, dueOutDate: deliveryDate, groupOrderId, dispatchStatus, deliveryMethod } = order;
  if (dispatchStatus === 'delivered' || dispatchStatus === 'cancelled') return null;
  const { run, canBePlanned, failure } = await load(getOrderRun, { orderId: id });
  if (run) {
    const open = (
      <ButtonLink href={`/runs/${run.id}`} variant="secondary" size="sm">
        Open the run
      </ButtonLink>
    );
    return (
      <Notice tone="neutral" action={open}>
        It is on the run of {run.name}.
      </Notice>
    );
  }
  if (!canBePlanned || dispatchStatus !== 'waiting' || (deliveryMethod !== 'van' && !failure)) return null;
  const trigger = (
    <Button variant="secondary" size="sm">
      Add to a run
    </Button>
  );
  return (
    <Notice
      tone={failure ? 'danger' : 'neutral'}
      title={failure && `Not delivered: ${failure}`}
      action={
        canManage(team) && (
          <AddToRunDialog team={team} orders={[{ id, deliveryDate, groupOrderId }]} trigger={trigger} />
        )
      }
    >
      {failure ? 'It is waiting for another run.' : 'It is not on a run.'}
    </Notice>
  );
}
