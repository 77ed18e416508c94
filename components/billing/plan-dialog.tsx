'use client';

import { useRouter } from 'next/navigation';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { toast } from '#components/ui/toast.ts';
import { feeInWords } from '#lib/billing/fee.ts';
import type { BillingView } from '#lib/billing/view-billing.ts';
import { plural } from '#lib/core/format.ts';
import { PlanOrder } from './plan-order.tsx';

type PlanDialogProps = Omit<ComponentProps<typeof PlanOrder>, 'onDone'> & ButtonLook & { label: string };

export function PlanDialog({ label, variant, className, ...order }: PlanDialogProps): ReactNode {
  const router = useRouter();
  const [isOpen, setIsOpen] = useState(false);

  function show(open: boolean): void {
    setIsOpen(open);
    // Closing half-way may have left an invoice to pay.
    if (!open) router.refresh();
  }

  function finish({ plan, subscription }: BillingView): void {
    if (subscription?.pendingChange && plan.key === order.billing.plan.key) toast.success('Change booked');
    else if (order.trial) toast.success(`Your ${plan.name} trial has started`);
    else toast.success(`You are on ${plan.name}${subscription?.interval === 'year' ? ', billed yearly' : ''}`);
    show(false);
  }

  const terms = order.trial
    ? `Free for ${plural(order.plan.trialDays, 'day')}, with no card needed. It continues after that only with a card on file.`
    : 'It renews until you cancel, which you can do at any time.';
  return (
    <Dialog
      title={`${order.plan.name} plan`}
      description={`${feeInWords(order.plan)} an order. ${terms}`}
      trigger={
        <Button variant={variant} className={className}>
          {label}
        </Button>
      }
      open={isOpen}
      onOpenChange={show}
    >
      <PlanOrder {...order} onDone={finish} />
    </Dialog>
  );
}
