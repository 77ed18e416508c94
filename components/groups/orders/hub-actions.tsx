'use client';

import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { listInWords } from '#lib/delivery/words.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { SelectField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Notice } from '#components/ui/notice.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { GroupOrder } from '#lib/groups/orders/present.ts';
import type { PublicGroup } from '#lib/groups/schemas.ts';
import { undecidedParts, type Part } from './stages.tsx';

export function ClaimButton({ groupOrder, teamId }: { groupOrder: GroupOrder; teamId: string }): ReactNode {
  const { run, pending } = useAction(() => api.claimGroupOrder({ groupOrderId: groupOrder.id, teamId }), {
    success: 'You are the hub',
  });
  return (
    <Button pending={pending} onClick={() => run()}>
      Claim and earn {formatMoney(groupOrder.hubPayoutMinor)}
    </Button>
  );
}

export function ReceiveButton({ groupOrderId, part }: { groupOrderId: string; part: Part }): ReactNode {
  const { run, pending } = useAction(() => api.receiveGroupOrderPart({ groupOrderId, orderId: part.id }));
  return (
    <Button variant="secondary" size="sm" pending={pending} onClick={() => run()}>
      Mark received<span className="sr-only">: {part.teamName}</span>
    </Button>
  );
}

export function PrintButton(): ReactNode {
  return (
    <Button variant="secondary" size="sm" className="print:hidden" onClick={() => window.print()}>
      <Printer aria-hidden />
      Print pick list
    </Button>
  );
}

/** `others` are the members that could take over. */
export function HubActions({
  groupOrder,
  others,
}: {
  groupOrder: GroupOrder;
  others: PublicGroup['members'];
}): ReactNode {
  const groupOrderId = groupOrder.id;
  const payout = formatMoney(groupOrder.hubPayoutMinor);
  const complete = groupOrder.hubPayoutMinor > 0 ? `Complete and get ${payout}` : 'Complete';
  const missing = groupOrder.orders.filter(({ stage }) => stage === 'awaiting_drop_off');
  return (
    <>
      <ConfirmDialog
        trigger={<Button variant="secondary">Release</Button>}
        title="Stop being the hub?"
        description="The members are asked to claim it, and get at least a day to do so. If the delivery day comes first, the order moves to a later one and the client is told."
        confirmLabel="Release order"
        danger
        onConfirm={() => api.releaseGroupOrder({ groupOrderId })}
      />
      {others.length > 0 && (
        <ConfirmDialog
          trigger={<Button variant="secondary">Hand over</Button>}
          title="Hand over to another member"
          description={`They make the delivery and earn the ${payout}. Any beer that you have taken in must go to them.`}
          confirmLabel="Hand over"
          onConfirm={(data) => api.transferGroupOrder({ groupOrderId, teamId: readText(data, 'teamId') })}
        >
          <SelectField
            name="teamId"
            label="New hub"
            options={others.map(({ teamId, name }) => ({ value: teamId, label: name }))}
          />
        </ConfirmDialog>
      )}
      <ConfirmDialog
        trigger={<Button disabled={undecidedParts(groupOrder).length > 0}>{complete}</Button>}
        title="Has it all been delivered?"
        description="Every part is marked delivered, and the client is told. This cannot be undone."
        confirmLabel={complete}
        onConfirm={() => api.completeGroupOrder({ groupOrderId })}
      >
        {missing.length > 0 && (
          <Notice tone="warning">
            You have not marked the beer from {listInWords(missing.map((part) => part.teamName))} as received.
          </Notice>
        )}
      </ConfirmDialog>
    </>
  );
}
