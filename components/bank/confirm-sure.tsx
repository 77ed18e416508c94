'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { MAX_CONFIRMED_AT_ONCE } from '#lib/bank/limits.ts';
import type { Tally } from '#lib/bank/schemas.ts';
import { formatMoney, plural } from '#lib/core/format.ts';

/** Books every sure match, a batch at a time, so that a year's worth shows its progress and can be picked up again. */
export function ConfirmSure({ teamId, sure }: { teamId: string; sure: Tally }): ReactNode {
  const [done, setDone] = useState(0);

  async function confirmAll(): Promise<void> {
    const { bankLineIds, totalMinor } = await api.listSureBankLines({ teamId });
    if (bankLineIds.length !== sure.count || totalMinor !== sure.totalMinor) {
      throw new Error('The matches have changed, so nothing was confirmed. Look again, and then confirm them.');
    }
    const booked = { count: 0, totalMinor: 0 };
    for (let start = 0; start < bankLineIds.length; start += MAX_CONFIRMED_AT_ONCE) {
      const batch = bankLineIds.slice(start, start + MAX_CONFIRMED_AT_ONCE);
      const { confirmed } = await api.confirmSureBankLines({ teamId, bankLineIds: batch });
      booked.count += confirmed.count;
      booked.totalMinor += confirmed.totalMinor;
      setDone(start + batch.length);
    }
    const skipped = sure.count - booked.count;
    if (booked.count > 0)
      toast.success(`Confirmed ${plural(booked.count, 'payment')}, ${formatMoney(booked.totalMinor)} in all`);
    if (skipped > 0)
      toast.info(`${plural(skipped, 'payment was', 'payments were')} left out, because something changed meanwhile`);
  }

  const { run, pending } = useAction(confirmAll);
  const button = (
    <Button
      pending={pending}
      onClick={() => {
        setDone(0);
        run();
      }}
    >
      Confirm {plural(sure.count, 'payment')}, {formatMoney(sure.totalMinor)}
    </Button>
  );
  return (
    <Notice tone="success" className="mb-4" title={plural(sure.count, 'sure match', 'sure matches')} action={button}>
      {pending && sure.count > MAX_CONFIRMED_AT_ONCE ? (
        <>
          <p role="status">
            {done.toLocaleString('en-GB')} of {sure.count.toLocaleString('en-GB')} done. Keep this page open.
          </p>
          <Progress label="Confirming payments" value={done} max={sure.count} tone="success" className="mt-2" />
        </>
      ) : (
        `${sure.count === 1 ? 'It pays' : 'Each pays'} its invoices to the penny. Nothing is booked until you confirm.`
      )}
    </Notice>
  );
}
