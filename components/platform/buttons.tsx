'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';

interface WorkButtonProps {
  work: () => Promise<void>;
  size?: 'sm';
  children: ReactNode;
}

function WorkButton({ work, ...button }: WorkButtonProps): ReactNode {
  const { run, pending } = useAction(work);
  return <Button variant="secondary" pending={pending} onClick={() => run()} {...button} />;
}

export function ReconcileButton(): ReactNode {
  async function reconcile(): Promise<void> {
    const { problems } = (await api.runReconciliation({})).reconciliation;
    if (problems.length === 0) toast.success('Reconciled: everything agrees with Stripe');
    else toast.info(`Reconciled, with ${plural(problems.length, 'problem')} to look at`);
  }
  return <WorkButton work={reconcile}>Reconcile now</WorkButton>;
}

export function CheckWithStripeButton({ orderId }: { orderId: string }): ReactNode {
  async function check(): Promise<void> {
    const { order } = await api.resyncOrder({ orderId });
    if (order.payment.confirming) toast.info(`A call for order ${order.number} is still waiting for Stripe`);
    else toast.success(`Order ${order.number} is up to date with Stripe`);
  }
  return <WorkButton work={check}>Check with Stripe</WorkButton>;
}

export function CheckCardPaymentButton({ invoicePaymentId }: { invoicePaymentId: string }): ReactNode {
  async function check(): Promise<void> {
    const { number, confirming } = (await api.resyncInvoicePayment({ invoicePaymentId })).invoicePayment;
    if (confirming) toast.info(`A call for card payment ${number} is still waiting for Stripe`);
    else toast.success(`Card payment ${number} is up to date with Stripe`);
  }
  return <WorkButton work={check}>Check with Stripe</WorkButton>;
}

export function ReplayButton({ eventId }: { eventId: string }): ReactNode {
  async function replay(): Promise<void> {
    await api.replayStripeEvent({ eventId });
    toast.success('Event replayed');
  }
  return (
    <WorkButton work={replay} size="sm">
      Replay<span className="sr-only"> {eventId}</span>
    </WorkButton>
  );
}

export function RetryButton({ jobId }: { jobId: string }): ReactNode {
  async function retry(): Promise<void> {
    await api.retryJob({ jobId });
    toast.info('The job is queued to run now. It leaves this list once it succeeds');
  }
  return (
    <WorkButton work={retry} size="sm">
      Retry<span className="sr-only"> job {jobId}</span>
    </WorkButton>
  );
}

export function DismissAlertButton({ alertId, title }: { alertId: string; title: string }): ReactNode {
  async function dismiss(): Promise<void> {
    await api.dismissOperatorAlert({ alertId });
    toast.success('Dismissed. You are told again if it recurs');
  }
  return (
    <WorkButton work={dismiss} size="sm">
      Dismiss<span className="sr-only"> {title}</span>
    </WorkButton>
  );
}
