'use client';

import { useRef, type ReactNode } from 'react';
import type { CardCollector } from '#components/payment/card-collector.ts';
import { CardForm } from '#components/payment/card-form.tsx';
import { DialogClose } from '#components/ui/dialog.tsx';
import { FieldError } from '#components/ui/form-error.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';
import type { BillingView } from '#lib/billing/view-billing.ts';
import { formatMoney } from '#lib/core/format.ts';

export interface Payment {
  clientSecret: string;
  dueMinor: number;
}

interface CardPaymentProps extends Payment {
  teamId: string;
  onPaid: (billing: BillingView) => void;
}

/** Pays an open invoice. Whatever the browser is told, only the server's reading of Stripe says that it is paid. */
export function CardPayment({ teamId, clientSecret, dueMinor, onPaid }: CardPaymentProps): ReactNode {
  const card = useRef<CardCollector | null>(null);

  async function pay(): Promise<void> {
    if (!card.current) throw new FieldError('card', 'The card form is still loading. Try again in a moment.');
    const confirmation = await card.current.confirm();
    if (confirmation.outcome === 'declined')
      throw new FieldError('card', `${confirmation.message} Nothing was charged.`);
    const billing = await api.refreshBilling({ teamId });
    if (billing.subscription?.dueMinor === null) return onPaid(billing);
    throw new FieldError(
      'card',
      'Stripe has not confirmed this payment yet. Try again in a moment: you cannot be charged twice.',
    );
  }

  return (
    <Form onSubmit={pay}>
      <CardForm ref={card} clientSecret={clientSecret} />
      <p className="text-sm text-muted">This card is saved, and charged for each renewal until you cancel.</p>
      <FormActions>
        <DialogClose>Not now</DialogClose>
        <SubmitButton>Pay {formatMoney(dueMinor)}</SubmitButton>
      </FormActions>
    </Form>
  );
}
