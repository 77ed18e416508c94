'use client';

// It is on the shop's first page, so it loads the API and its dialog only when they are needed.
import { RotateCcw } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import type { ReorderedLine } from '#lib/checkout/reorder.ts';

const ReorderChanges = lazy(async () => ({ default: (await import('./reorder-changes.tsx')).ReorderChanges }));

const BASKET = { href: '/shop/basket', label: 'Go to your basket' };
const CHECKOUT = { href: '/shop/checkout', label: 'Check out' };

interface ReorderButtonProps extends ButtonLook {
  orderIds: string[];
  /** Goes past the basket. */
  goesToCheckout?: boolean;
}

export function ReorderButton({ orderIds, goesToCheckout, ...look }: ReorderButtonProps): ReactNode {
  const router = useRouter();
  const [lines, setLines] = useState<ReorderedLine[]>([]);
  const [isOpen, setOpen] = useState(false);
  const onward = goesToCheckout ? CHECKOUT : BASKET;
  const reorder = useAction(async () => {
    const { api } = await import('#lib/api/client.ts');
    const added: ReorderedLine[] = [];
    for (const orderId of orderIds) added.push(...(await api.reorder({ orderId })).lines);
    if (added.every((line) => line.changes.length === 0)) {
      // On a phone it would cover checkout's own button.
      if (!goesToCheckout) toast.success('It’s all in your basket, at the same prices');
      return router.push(onward.href);
    }
    setLines(added);
    setOpen(true);
  });
  return (
    <>
      <Button {...look} pending={reorder.pending} onClick={() => reorder.run()}>
        <RotateCcw aria-hidden />
        {orderIds.length > 1 ? 'Order all again' : 'Order again'}
      </Button>
      {lines.length > 0 && (
        <Suspense>
          <ReorderChanges lines={lines} open={isOpen} onOpenChange={setOpen} onward={onward} />
        </Suspense>
      )}
    </>
  );
}
