'use client';

import { RotateCcw } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button, ButtonLink, type ButtonLook } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { FormActions } from '#components/ui/form.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { ReorderedLine } from '#lib/checkout/reorder.ts';

function ChangedLine({ line }: { line: ReorderedLine }): ReactNode {
  return (
    <li className="py-3 text-sm">
      <p className="font-medium">
        {line.beerName} <span className="font-normal text-muted">{line.format}</span>
      </p>
      {line.changes.map(({ kind, message }) => (
        <p key={kind} className={line.quantity === 0 ? 'text-danger' : undefined}>
          {message}
        </p>
      ))}
    </li>
  );
}

export function ReorderButton({ orderIds, ...look }: { orderIds: string[] } & ButtonLook): ReactNode {
  const router = useRouter();
  const [lines, setLines] = useState<ReorderedLine[]>([]);
  const [isOpen, setOpen] = useState(false);
  const reorder = useAction(async () => {
    const added: ReorderedLine[] = [];
    for (const orderId of orderIds) added.push(...(await api.reorder({ orderId })).lines);
    if (added.every((line) => line.changes.length === 0)) {
      toast.success('It’s all in your basket, at the same prices');
      return router.push('/shop/basket');
    }
    setLines(added);
    setOpen(true);
  });
  const changed = lines.filter((line) => line.changes.length > 0);
  const isAnyAdded = lines.some((line) => line.quantity > 0);
  return (
    <>
      <Button {...look} pending={reorder.pending} onClick={() => reorder.run()}>
        <RotateCcw aria-hidden />
        {orderIds.length > 1 ? 'Order all again' : 'Order again'}
      </Button>
      <Dialog
        open={isOpen}
        onOpenChange={setOpen}
        title={isAnyAdded ? 'In your basket, with some changes' : 'None of it can be ordered now'}
        description={changed.length < lines.length && 'Everything else is as it was last time.'}
      >
        <ul aria-label="Changes" className="mb-5 divide-y border-y">
          {changed.map((line) => (
            <ChangedLine key={line.variantId} line={line} />
          ))}
        </ul>
        <FormActions>
          <DialogClose>Stay here</DialogClose>
          <ButtonLink href={isAnyAdded ? '/shop/basket' : '/shop'}>
            {isAnyAdded ? 'Go to your basket' : 'Browse the beers'}
          </ButtonLink>
        </FormActions>
      </Dialog>
    </>
  );
}
