'use client';

import { useState, type ReactNode } from 'react';
import { leaveFor } from '#components/account/leave-for.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { api } from '#lib/api/client.ts';
import { MONTHS_IN } from '#lib/billing/interval.ts';
import type { BillingView } from '#lib/billing/view-billing.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import { CardPayment, type Payment } from './card-payment.tsx';
import { DiscountForm } from './discount-form.tsx';
import { IntervalPicker } from './interval-picker.tsx';
import { InvoicePreview } from './invoice-preview.tsx';
import { BILLING_PATH, returnPath, type BillingProps, type PlanOnOffer } from './types.ts';
import { usePreview, type Preview } from './use-preview.ts';

const MAX_EXTRA_SEATS = 500;

interface PlanOrderProps extends Omit<BillingProps, 'editable'> {
  plan: PlanOnOffer;
  seatMinor: number;
  /** The subscription starts with the plan's free trial. */
  trial?: boolean;
  onDone: (billing: BillingView) => void;
}

function changeLabel({ startsAt, dueNowMinor }: Preview, timeZone: string): string {
  if (startsAt) return `Change on ${formatDate(startsAt, timeZone)}`;
  return dueNowMinor > 0 ? `Pay ${formatMoney(dueNowMinor)} and change now` : 'Change now';
}

function subscribeLabel({ trialEndsAt, dueNowMinor }: Preview): string {
  if (trialEndsAt) return 'Start free trial';
  return dueNowMinor > 0 ? `Continue to pay ${formatMoney(dueNowMinor)}` : 'Subscribe for £0.00 today';
}

/** Asks for the interval, seats and a discount, shows the invoice that they make, and then takes a card if one is needed. */
export function PlanOrder({ team, billing, plan, seatMinor, trial, onDone }: PlanOrderProps): ReactNode {
  const teamId = team.id;
  // Fixed when it opens, because the page behind refreshes as Stripe's events arrive.
  const [current] = useState(billing.subscription?.status === 'incomplete' ? null : billing.subscription);
  // A yearly subscriber keeps a yearly price that has since been withdrawn.
  const offersYearly = plan.yearlyPriceId !== null || (current?.planKey === plan.key && current.interval === 'year');
  const [interval, chooseInterval] = useState(offersYearly && current ? current.interval : 'month');
  const [extraSeats, setExtraSeats] = useState(current?.extraSeats ?? 0);
  const [discountCode, setDiscountCode] = useState<string>();
  const [payment, setPayment] = useState<Payment | null>(null);
  const isUnchanged =
    current?.planKey === plan.key && current.interval === interval && current.extraSeats === extraSeats;
  const choice = { teamId, planKey: plan.key, interval, extraSeats };
  const quote = usePreview(isUnchanged ? null : { ...choice, discountCode, trial });
  const { preview } = quote;

  async function subscribe(data: FormData): Promise<void> {
    const priceId = (interval === 'year' ? plan.yearlyPriceId : plan.priceId) ?? '';
    const purchase = { teamId, priceId, extraSeats, discountCode };
    if (data.has('hosted')) {
      const { url } = await api.createCheckoutSession({
        ...purchase,
        mode: 'subscription',
        successUrl: returnPath('plan'),
        cancelUrl: BILLING_PATH,
      });
      return leaveFor(url);
    }
    const { clientSecret, dueMinor } = await api.createSubscription({ ...purchase, trial });
    if (clientSecret) setPayment({ clientSecret, dueMinor });
    else onDone(await api.getBilling({ teamId }));
  }

  async function change(): Promise<void> {
    const { clientSecret, ...changed } = await api
      .changePlan({ ...choice, expectedDueMinor: preview?.dueNowMinor })
      .catch((error: unknown) => {
        quote.reload();
        throw error;
      });
    if (clientSecret) setPayment({ clientSecret, dueMinor: changed.subscription?.dueMinor ?? 0 });
    else onDone(changed);
  }

  if (payment) {
    return (
      <div className="space-y-4">
        {current && (
          <Notice tone="warning" role="alert">
            Your saved card could not be charged. Pay here to finish the change.
          </Notice>
        )}
        <CardPayment {...payment} teamId={teamId} onPaid={onDone} />
      </div>
    );
  }
  return (
    <div className="space-y-4">
      {offersYearly && <IntervalPicker plan={plan} value={interval} onChange={chooseInterval} />}
      <div className="flex items-center justify-between gap-4">
        <div className="text-sm">
          <p className="font-medium">Extra staff seats</p>
          <p className="text-muted">
            {plural(plan.seats, 'seat')} included. More are {formatMoney(seatMinor * MONTHS_IN[interval])} a {interval}{' '}
            each.
          </p>
        </div>
        <QuantityStepper
          label="Extra staff seats"
          className="shrink-0"
          value={extraSeats}
          onChange={setExtraSeats}
          min={0}
          max={MAX_EXTRA_SEATS}
        />
      </div>
      {!current && <DiscountForm teamId={teamId} interval={interval} onChange={setDiscountCode} />}
      {!isUnchanged && <InvoicePreview {...quote} timeZone={team.timeZone} />}
      {current?.trialEndsAt && preview && !preview.trialEndsAt && (
        <Notice tone="warning">{plan.name} has no trial, so this ends yours.</Notice>
      )}
      {current?.pendingChange && !isUnchanged && <Notice>This replaces the change that is waiting.</Notice>}
      {plan.seats + extraSeats < billing.seats.inUse && (
        <Notice>
          You have more staff and invitations than that. Everyone keeps their access, but you cannot invite anyone new.
        </Notice>
      )}
      <Form onSubmit={current ? change : subscribe}>
        <FormActions>
          {!current && !trial && (
            <SubmitButton variant="secondary" name="hosted" value="true" disabled={!preview}>
              Use Stripe&rsquo;s checkout page
            </SubmitButton>
          )}
          <SubmitButton disabled={!preview}>
            {!preview ? 'Continue' : current ? changeLabel(preview, team.timeZone) : subscribeLabel(preview)}
          </SubmitButton>
        </FormActions>
      </Form>
    </div>
  );
}
