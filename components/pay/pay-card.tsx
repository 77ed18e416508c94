'use client';

import { Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { usePoll } from '#components/orders/use-poll.ts';
import type { CardCollector, Confirmation } from '#components/payment/card-collector.ts';
import { CardForm } from '#components/payment/card-form.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { PayersPayment } from '#lib/invoice-payments/pay-invoices.ts';
import type { Started } from './choose-invoices.tsx';

const CHECK_EVERY_MS = 3000;
const NO_ANSWER = 'No answer came from the card’s bank.';

const WHY_CANCELLED: Record<NonNullable<PayersPayment['cancelReason']>, string> = {
  unpaid: 'This payment was left for too long.',
  replaced: 'Another payment of these invoices has been started since.',
  declined: 'Too many cards were declined.',
  cards_off: 'The brewery has stopped taking cards.',
  not_charged: 'The card could not be charged.',
};

function Outcome({ payment, breweryName }: { payment: PayersPayment; breweryName: string }): ReactNode {
  const { status, cancelReason, totalMinor, number } = payment;
  if (status === 'paid') {
    return (
      <Notice tone="success" role="status" title={`You have paid ${formatMoney(totalMinor)}`}>
        Thank you. {breweryName} has been told. Your reference is card payment {number}.
      </Notice>
    );
  }
  if (cancelReason) {
    return (
      <Notice tone="danger" role="alert" title="Your card has not been charged">
        {WHY_CANCELLED[cancelReason]} Any hold on it is being released.
      </Notice>
    );
  }
  return (
    <Notice role="status" title="Still confirming with Stripe">
      The answer is taking longer than usual. There is no need to pay again: this page keeps checking.
    </Notice>
  );
}

interface PayCardProps extends Started {
  payToken: string;
  breweryName: string;
  onBack: () => void;
}

export function PayCard({ payment: begun, clientSecret, payToken, breweryName, onBack }: PayCardProps): ReactNode {
  const [payment, setPayment] = useState(begun);
  const [card, setCard] = useState<CardCollector | null>(null);
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  // What the browser was told, while the server has yet to say whether that is so.
  const [unchecked, setUnchecked] = useState<Confirmation['outcome'] | null>(null);

  async function check(told: typeof unchecked, signal?: AbortSignal): Promise<void> {
    const { payment: read } = await api.syncInvoicePayment({ payToken, invoicePaymentId: begun.id }, { signal });
    setPayment(read);
    if (read.status === 'unpaid' && told === 'confirmed' && !read.declineMessage) return;
    setUnchecked(null);
    if (told) setProblem(read.declineMessage ?? NO_ANSWER);
  }

  async function pay(collector: CardCollector): Promise<void> {
    setBusy(true);
    setProblem(null);
    const answer = await collector.confirm().catch((): Confirmation => ({ outcome: 'unknown' }));
    const told = answer.outcome === 'declined' ? null : answer.outcome;
    if (answer.outcome === 'declined') setProblem(answer.message);
    setUnchecked(told);
    await check(told).catch(() => undefined);
    setBusy(false);
  }

  const isWaiting = !busy && (unchecked !== null || payment.status === 'confirming');
  usePoll((signal) => (isWaiting ? check(unchecked, signal) : undefined), CHECK_EVERY_MS);
  const wantsCard = payment.status === 'unpaid' && clientSecret !== undefined;

  return (
    <Card className="space-y-5">
      {(!wantsCard || isWaiting) && <Outcome payment={payment} breweryName={breweryName} />}
      <Totals
        rows={[
          ...payment.invoices.map(({ invoiceNumber, amountMinor }) => ({ label: invoiceNumber, amount: amountMinor })),
          { label: 'Total', amount: payment.totalMinor, strong: true },
        ]}
      />
      {wantsCard && (
        <form
          className={isWaiting ? 'hidden' : 'flex flex-col gap-4 border-t pt-5'}
          onSubmit={(event) => {
            event.preventDefault();
            if (card && !busy) void pay(card);
          }}
        >
          <CardForm ref={setCard} clientSecret={clientSecret} disabled={busy} />
          {problem && (
            <Notice tone="danger" role="alert" title="Your card has not been charged">
              {problem} You can try again, or use another card.
            </Notice>
          )}
          <Button type="submit" size="lg" pending={busy} disabled={!card}>
            <Lock aria-hidden />
            Pay {formatMoney(payment.totalMinor)}
          </Button>
          <p className="text-sm text-muted">
            Brewski is the merchant of record: it takes your payment and passes it to the brewery. Your card statement
            shows both names.
          </p>
        </form>
      )}
      {!isWaiting && (
        <Button variant={wantsCard ? 'ghost' : 'secondary'} className="w-full" disabled={busy} onClick={onBack}>
          Back to the invoices
        </Button>
      )}
    </Card>
  );
}
