'use client';

import { startTransition, useOptimistic, type ReactNode } from 'react';
import { SelectField } from '#components/ui/field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { ListedBrewwOrder } from '#lib/breww/orders/list-orders.ts';
import { useSync } from './sync-now.tsx';

const REASONS = {
  reference: 'It quotes that order’s number.',
  contents: 'Matched by its beer and client.',
  brewer: 'Chosen by hand.',
};

export function OrderMatch({ teamId, brewwOrder }: { teamId: string; brewwOrder: ListedBrewwOrder }): ReactNode {
  const { id: brewwOrderId, number, order, matchedBy, candidates } = brewwOrder;
  const [chosenId, setChosenId] = useOptimistic(order?.id ?? '');
  const sync = useSync(teamId);
  const { run } = useAction(async (orderId: string) => {
    startTransition(() => setChosenId(orderId));
    await api.matchBrewwOrder({ teamId, brewwOrderId, orderId: orderId || null });
    await sync.start();
  });
  const choices = order ? [order, ...candidates.filter(({ id }) => id !== order.id)] : candidates;
  if (choices.length === 0) return <span className="text-muted">No</span>;
  return (
    <SelectField
      label={`Is Breww’s order ${number} a copy of an order here?`}
      hideLabel
      placeholder="No"
      hint={order && matchedBy && REASONS[matchedBy]}
      options={choices.map((choice) => ({ value: choice.id, label: `Order ${choice.number}, ${choice.businessName}` }))}
      value={chosenId}
      onChange={(event) => run(event.target.value)}
    />
  );
}
