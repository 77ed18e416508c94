'use client';

import { Elements, PaymentElement, useElements, useStripe } from '@stripe/react-stripe-js';
import type { ConfirmPaymentData, PaymentIntentResult, Stripe } from '@stripe/stripe-js';
import { loadStripe } from '@stripe/stripe-js/pure';
import { useEffect, useImperativeHandle, useState, type ReactNode } from 'react';
import type { CardCollector, CardFormProps, Confirmation } from './card-collector.ts';
import { CardFormFailed, CardFormLoading } from './card-form-states.tsx';
import { useAppearance } from './use-appearance.ts';

const NO_ANSWER = ['api_connection_error', 'api_error'];

function toConfirmation({ error, paymentIntent }: PaymentIntentResult): Confirmation {
  if (!error) {
    const method = paymentIntent.payment_method;
    return { outcome: 'confirmed', paymentMethodId: typeof method === 'string' ? method : (method?.id ?? null) };
  }
  if (NO_ANSWER.includes(error.type) || error.code === 'payment_intent_unexpected_state') return { outcome: 'unknown' };
  return { outcome: 'declined', message: error.message ?? 'The card was not accepted.' };
}

function CardFields({ ref, disabled, withoutFields }: Omit<CardFormProps, 'clientSecret'>): ReactNode {
  const stripe = useStripe();
  const elements = useElements();
  const [state, setState] = useState<'loading' | 'ready' | 'failed'>('loading');

  useImperativeHandle<CardCollector | null, CardCollector | null>(ref, () => {
    if (!stripe || !elements || (state !== 'ready' && !withoutFields)) return null;
    const redirect = 'if_required';
    const returnHere = (): { return_url: string } => ({ return_url: window.location.href });
    return {
      async confirm(options) {
        const confirmParams: ConfirmPaymentData = returnHere();
        if (options?.save) {
          // The server has changed the intent since the form read it.
          await elements.fetchUpdates();
          confirmParams.payment_method_data = { allow_redisplay: 'always' };
        }
        return toConfirmation(await stripe.confirmPayment({ elements, confirmParams, redirect }));
      },
      confirmSaved: (clientSecret, paymentMethodId) =>
        stripe
          .confirmPayment({
            clientSecret,
            confirmParams: { ...returnHere(), payment_method: paymentMethodId },
            redirect,
          })
          .then(toConfirmation),
    };
  }, [stripe, elements, state, withoutFields]);

  if (withoutFields) return null;
  if (state === 'failed') return <CardFormFailed />;
  return (
    <PaymentElement
      // A wallet's sheet approves one amount, and the card may go on to confirm other intents. Link may not pay by card at all.
      options={{ readOnly: disabled, wallets: { applePay: 'never', googlePay: 'never', link: 'never' } }}
      onReady={() => setState('ready')}
      onLoadError={() => setState('failed')}
    />
  );
}

export function StripeCardForm({
  publishableKey,
  clientSecret,
  ...fields
}: CardFormProps & { publishableKey: string }): ReactNode {
  const [stripe, setStripe] = useState<Stripe | 'failed' | null>(null);
  const appearance = useAppearance();

  useEffect(() => {
    let isCurrent = true;
    void loadStripe(publishableKey)
      .catch(() => null)
      .then((loaded) => isCurrent && setStripe(loaded ?? 'failed'));
    return () => {
      isCurrent = false;
    };
  }, [publishableKey]);

  if (stripe === null) return !fields.withoutFields && <CardFormLoading />;
  if (stripe === 'failed') return <CardFormFailed />;
  return (
    <Elements stripe={stripe} options={{ clientSecret, appearance, locale: 'en-GB' }}>
      <CardFields key={String(fields.withoutFields)} {...fields} />
    </Elements>
  );
}
