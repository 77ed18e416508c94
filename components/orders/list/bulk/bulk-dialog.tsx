'use client';

import { CircleAlert, CircleCheck, Clock } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { onFirstClick } from '#components/orders/actions/first-click.ts';
import { Button } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { errorMessage } from '#components/ui/form-error.ts';
import { FormActions } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { api } from '#lib/api/client.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import type { BulkAction } from '#lib/orders/act-on-orders.ts';
import { isSold } from '#lib/orders/states.ts';
import { BULK_WORDING, confirmLabel, type ListedOrder } from './bulk-actions.ts';

/** Orders are sent a few at a time, so that progress shows and a dropped connection leaves few in doubt. */
const IN_A_REQUEST = 6;

export interface BulkWork {
  action: BulkAction;
  orders: ListedOrder[];
}

interface Outcome {
  state: 'done' | 'confirming' | 'failed';
  text: string;
}

const MARKS = {
  done: <CircleCheck aria-hidden className="mt-0.5 size-4 shrink-0 text-success" />,
  confirming: <Clock aria-hidden className="mt-0.5 size-4 shrink-0 text-info" />,
  failed: <CircleAlert aria-hidden className="mt-0.5 size-4 shrink-0 text-danger" />,
};

async function send(teamId: string, { action, orders }: BulkWork): Promise<[string, Outcome][]> {
  const orderIds = orders.map(({ id }) => id);
  try {
    const { outcomes } = await api.actOnOrders({ teamId, action, orderIds });
    return outcomes.map(({ orderId, order, error }): [string, Outcome] => {
      if (!order) return [orderId, { state: 'failed', text: error?.message ?? '' }];
      if (!isSold(order)) return [orderId, { state: 'confirming', text: 'Still confirming with Stripe' }];
      const isCharged = action === 'accept' && order.paymentMethod === 'card';
      const text = `${BULK_WORDING[action].done}${isCharged ? `, and ${formatMoney(order.totalMinor)} charged` : ''}`;
      return [orderId, { state: 'done', text }];
    });
  } catch (error) {
    const text = `${errorMessage(error)} It is safe to try this order again.`;
    return orderIds.map((orderId) => [orderId, { state: 'failed', text }]);
  }
}

function OrderLine({ order, outcome }: { order: ListedOrder; outcome: Outcome | undefined }): ReactNode {
  const name = `#${order.number} ${order.businessName}`;
  return (
    <li className="flex gap-2 px-3 py-2">
      {outcome && MARKS[outcome.state]}
      <div className="min-w-0 grow">
        <p className="font-medium wrap-anywhere">
          {outcome?.state === 'failed' ? (
            <Link href={`/orders/${order.id}`} className="link">
              {name}
            </Link>
          ) : (
            name
          )}
        </p>
        {outcome && <p className="text-muted first-letter:uppercase">{outcome.text}</p>}
      </div>
      <Money minor={order.totalMinor} />
    </li>
  );
}

interface BulkDialogProps {
  teamId: string;
  /** This is a copy from when the dialog opened, so the amount on its button cannot change under the user. */
  work: BulkWork;
  /** Gets the orders for which the action worked. */
  onClose: (doneIds: string[]) => void;
}

/** Lists the orders that an action is about to change, and then what happened to each. */
export function BulkDialog({ teamId, work: asked, onClose }: BulkDialogProps): ReactNode {
  const router = useRouter();
  const [{ action, orders }, setWork] = useState(asked);
  const [outcomes, setOutcomes] = useState<ReadonlyMap<string, Outcome>>(new Map());
  const [phase, setPhase] = useState<'asking' | 'working' | 'finished'>('asking');

  async function run(work: BulkWork): Promise<void> {
    setWork(work);
    setOutcomes(new Map());
    setPhase('working');
    for (let start = 0; start < work.orders.length; start += IN_A_REQUEST) {
      const some = await send(teamId, { ...work, orders: work.orders.slice(start, start + IN_A_REQUEST) });
      setOutcomes((before) => new Map([...before, ...some]));
    }
    setPhase('finished');
    router.refresh();
  }

  const those = (state: Outcome['state']): ListedOrder[] =>
    orders.filter(({ id }) => outcomes.get(id)?.state === state);
  const [failed, confirming, done] = [those('failed'), those('confirming'), those('done')];
  const wording = BULK_WORDING[action];
  const summary = [
    `${plural(done.length, 'order')} ${wording.done}.`,
    confirming.length > 0 && `${confirming.length} still confirming with Stripe.`,
    failed.length > 0 && `${failed.length} did not go through.`,
  ];
  const status = {
    asking: wording.description,
    working: `${outcomes.size} of ${orders.length} dealt with. Keep this page open.`,
    finished: summary.filter(Boolean).join(' '),
  }[phase];
  const close = (): void => onClose([...done, ...confirming].map(({ id }) => id));

  return (
    <Dialog
      open
      // It cannot be dismissed while it works, or a failure would go unseen.
      onOpenChange={() => phase !== 'working' && close()}
      title={wording.title(plural(orders.length, 'order'))}
      description={<p role="status">{status}</p>}
    >
      {phase === 'working' && (
        <Progress label="Orders dealt with" value={outcomes.size} max={orders.length} className="mb-3" />
      )}
      <ul aria-label="Orders" tabIndex={0} className="max-h-[45dvh] divide-y overflow-y-auto rounded-xl border text-sm">
        {(phase === 'finished' ? [...failed, ...confirming, ...done] : orders).map((order) => (
          <OrderLine key={order.id} order={order} outcome={outcomes.get(order.id)} />
        ))}
      </ul>
      <FormActions className="mt-2">
        {phase === 'asking' && <DialogClose />}
        {phase === 'finished' && action === 'dispatch' && done.length > 0 && (
          <Button variant="secondary" onClick={() => void run({ action: 'undo_dispatch', orders: done })}>
            Undo
          </Button>
        )}
        {/* One button throughout keeps the keyboard's focus. The second click of a double click must not close it. */}
        <Button
          pending={phase === 'working'}
          onClick={onFirstClick(phase === 'finished' ? close : () => void run(asked))}
        >
          {phase === 'finished' ? 'Done' : confirmLabel(action, orders)}
        </Button>
      </FormActions>
    </Dialog>
  );
}
