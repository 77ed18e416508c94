'use client';

import { Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { withNext } from '#components/account/landing.ts';
import { CardChoice } from '#components/cards/card-choice.tsx';
import type { CardCollector } from '#components/payment/card-collector.ts';
import { CardFormLoading } from '#components/payment/card-form-states.tsx';
import { CardForm } from '#components/payment/card-form.tsx';
import { WHOLE_DELIVERY_WARNING } from '#components/purchases/describe.ts';
import { Button, ButtonLink } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import type { SavedCard } from '#lib/checkout/saved-cards.ts';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { attemptNews, isPlaced } from './attempt-news.ts';
import { unpaidOrders } from './read-standing.ts';
import type { CheckoutPayment } from './use-checkout-payment.ts';

function GiveUpDelivery({ payment, orderId }: { payment: CheckoutPayment; orderId: string }): ReactNode {
  return (
    <ConfirmDialog
      danger
      trigger={
        <Button variant="secondary" size="sm" disabled={payment.busy}>
          Cancel the delivery
        </Button>
      }
      title="Cancel the whole delivery?"
      description={WHOLE_DELIVERY_WARNING}
      confirmLabel="Cancel every order in it"
      cancelLabel="Keep it"
      onConfirm={async () => payment.drop(orderId)}
    />
  );
}

function Problems({ payment }: { payment: CheckoutPayment }): ReactNode {
  const { checkout } = payment.standing;
  const failures = checkout.orders.flatMap((order) => {
    const { problem, isCardsFault } = attemptNews(order, payment);
    return problem ? [{ order, problem, isCardsFault }] : [];
  });
  // The others go on the card that the first one saves, so they wait while it fails.
  const untried = unpaidOrders(checkout).length - failures.length;
  const hasOthers = checkout.orders.filter(({ status }) => status !== 'cancelled').length > 1;
  return failures.map(({ order, problem, isCardsFault }) => (
    <Notice
      key={order.id}
      tone="danger"
      role="alert"
      title={isCardsFault ? 'Nothing is held on your card' : `Nothing is held for ${order.team.name}`}
      action={
        hasOthers &&
        !isCardsFault &&
        (order.sharedDelivery ? (
          <GiveUpDelivery payment={payment} orderId={order.id} />
        ) : (
          <Button variant="secondary" size="sm" disabled={payment.busy} onClick={() => payment.drop(order.id)}>
            Carry on without it
          </Button>
        ))
      }
    >
      {problem} You can try again, or use another card.
      {untried > 0 &&
        !payment.busy &&
        (isCardsFault
          ? ` None of your orders${checkout.orders.some(isPlaced) ? ' by card' : ''} is placed yet.`
          : ` The other ${untried > 1 ? `${untried} orders are` : 'order is'} not placed yet either.`)}
    </Notice>
  ));
}

function SignInAgain({ checkoutId }: { checkoutId: string }): ReactNode {
  return (
    <Notice
      tone="warning"
      role="alert"
      title="You have been signed out"
      action={<ButtonLink href={withNext('/sign-in', `/shop/checkout/${checkoutId}`)}>Sign in and carry on</ButtonLink>}
    >
      Signing in brings you back to this payment.
    </Notice>
  );
}

export function CardStep({ payment, savedCards }: { payment: CheckoutPayment; savedCards: SavedCard[] }): ReactNode {
  const [wantedId, setWantedId] = useState(savedCards[0]?.id ?? null);
  const savedId = savedCards.find(({ id }) => id === wantedId)?.id ?? null;
  const [save, setSave] = useState(false);
  const [card, setCard] = useState<CardCollector | null>(null);
  const { standing, busy, pay } = payment;

  if (standing.step === 'signed_out') return <SignInAgain checkoutId={standing.checkout.id} />;
  if (standing.step === 'blocked')
    return (
      <Notice
        tone="danger"
        role="alert"
        action={
          <ButtonLink href="/shop/basket" variant="secondary" size="sm">
            Back to your basket
          </ButtonLink>
        }
      >
        {standing.message}
      </Notice>
    );
  if (standing.step === 'confirming') {
    return (
      <Notice role="status" title="Still confirming with Stripe">
        The answer is taking longer than usual. There is no need to pay again: this page keeps checking, and we email
        you as soon as an order is placed.
      </Notice>
    );
  }
  if (standing.step !== 'card') return <CardFormLoading />;

  const dueMinor = sumOf(unpaidOrders(standing.checkout), (order) => order.totalMinor);
  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (card) pay(card, savedId ? { savedId } : { save });
      }}
    >
      {savedCards.length > 0 && (
        <CardChoice cards={savedCards} chosenId={savedId} onChoose={(id) => busy || setWantedId(id)} />
      )}
      <CardForm ref={setCard} clientSecret={standing.clientSecret} disabled={busy} withoutFields={savedId !== null} />
      {!savedId && (
        <CheckboxField
          name="saveCard"
          label="Save this card for next time"
          hint="It is used only when you choose it for an order, and you can remove it at any time."
          checked={save}
          onChange={({ target }) => busy || setSave(target.checked)}
        />
      )}
      <Problems payment={payment} />
      <Button type="submit" size="lg" pending={busy} disabled={!card}>
        <Lock aria-hidden />
        Hold {formatMoney(dueMinor)} and order
      </Button>
      <p className="text-center text-sm text-muted">
        Your beer is set aside until {formatDateTime(standing.checkout.payBy)}.
      </p>
    </form>
  );
}
