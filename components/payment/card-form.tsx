'use client';

import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import type { PaymentSetup } from '#lib/payments/get-payment-setup.ts';
import type { CardFormProps } from './card-collector.ts';
import { CardFormFailed, CardFormLoading } from './card-form-states.tsx';

const StripeCardForm = lazy(async () => ({ default: (await import('./stripe-card-form.tsx')).StripeCardForm }));
const TestCardForm = lazy(async () => ({ default: (await import('./test-card-form.tsx')).TestCardForm }));

/** Takes a card for a PaymentIntent, in whichever way this deployment does. */
export function CardForm(props: CardFormProps): ReactNode {
  const [setup, setSetup] = useState<PaymentSetup | 'failed' | null>(null);

  useEffect(() => {
    api.getPaymentSetup({}).then(setSetup, () => setSetup('failed'));
  }, []);

  const loading = !props.withoutFields && <CardFormLoading />;
  if (setup === null) return loading;
  if (setup === 'failed') return <CardFormFailed />;
  if (setup.provider === 'off') return <Notice tone="warning">{setup.message}</Notice>;
  return (
    // Keyed, because Stripe's Elements cannot change its client secret.
    <Suspense key={props.clientSecret} fallback={loading}>
      {setup.provider === 'stripe' ? (
        <StripeCardForm {...props} publishableKey={setup.publishableKey} />
      ) : (
        <TestCardForm {...props} />
      )}
    </Suspense>
  );
}
