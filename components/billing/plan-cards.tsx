import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Section } from '#components/ui/section.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { feeInWords } from '#lib/billing/fee.ts';
import type { comparePlans } from '#lib/billing/plans/compare-plans.ts';
import { plusVat } from '#lib/billing/vat.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import { CancelPlan } from './cancel-plan.tsx';
import { PlanDialog } from './plan-dialog.tsx';
import type { BillingProps, Catalogue, PlanOnOffer } from './types.ts';

interface PlanCardsProps extends BillingProps {
  catalogue: Catalogue;
  comparison: OutputOf<typeof comparePlans>;
}

type PlanCardProps = PlanCardsProps & { plan: PlanOnOffer; isCheapest: boolean };

const monthName = (month: string): string =>
  new Date(month).toLocaleDateString('en-GB', { month: 'long', timeZone: 'UTC' });

/** A running subscription keeps its way with VAT on any plan. */
function vatOnPlans({ billing: { subscription }, catalogue }: PlanCardsProps): Catalogue['vat'] {
  return subscription && subscription.status !== 'incomplete' ? subscription.vat : catalogue.vat;
}

function PlanAction({ team, billing, catalogue, plan, isCheapest }: PlanCardProps): ReactNode {
  const running = billing.subscription?.status === 'incomplete' ? null : billing.subscription;
  if (running?.cancelAt) return null;
  if (plan.priceMinor === 0) return running && <CancelPlan team={team} subscription={running} />;
  const isCurrent = running?.planKey === plan.key;
  const isBooked = running?.pendingChange?.at && running.pendingChange.planKey === plan.key;
  if (running?.graceUntil || (!isCurrent && (isBooked || !plan.priceId))) return null;
  const dialog = { team, billing, plan, seatMinor: catalogue.seatMinor, className: 'w-full' };
  const offersTrial = billing.canStartTrial && plan.trialDays > 0;
  const changeLabel = plan.yearlyPriceId || running?.interval === 'year' ? 'Change seats or billing' : 'Change seats';
  return (
    <div className="space-y-2">
      {offersTrial && (
        <PlanDialog {...dialog} trial label={`Try ${plan.name} free for ${plural(plan.trialDays, 'day')}`} />
      )}
      <PlanDialog
        {...dialog}
        label={isCurrent ? changeLabel : `${running ? 'Move to' : 'Choose'} ${plan.name}`}
        variant={isCheapest && !isCurrent && !offersTrial ? 'primary' : 'secondary'}
      />
    </div>
  );
}

function PlanCard(props: PlanCardProps): ReactNode {
  const { plan, billing, comparison, isCheapest, editable } = props;
  const vatWords = plan.priceMinor > 0 ? plusVat(vatOnPlans(props)) : '';
  const isCurrent = plan.key === billing.plan.key;
  const cost = comparison.orders > 0 && comparison.costs.find(({ planKey }) => planKey === plan.key);
  const features = [
    `${feeInWords(plan)} an order`,
    plural(plan.seats, 'staff seat'),
    `${plural(plan.creditClients, 'client')} with credit terms`,
    `${plural(plan.assistantMessages, 'assistant message')} a month`,
  ];
  return (
    <Card
      role="group"
      aria-label={`${plan.name} plan`}
      className={cn('flex flex-col gap-4', isCurrent && 'border-accent-ink')}
    >
      <div>
        <div className="flex flex-wrap items-center gap-2">
          <h3 className="mr-auto font-semibold wrap-anywhere">{plan.name}</h3>
          {isCheapest && <Badge tone="success">Cheapest for you</Badge>}
          {isCurrent && <Badge tone="accent">Your plan</Badge>}
        </div>
        <p className="mt-2 text-2xl font-semibold tracking-tight tabular-nums">
          {formatMoney(plan.priceMinor)}{' '}
          <span className="text-sm font-normal tracking-normal text-muted">a month{vatWords}</span>
        </p>
        {plan.yearlyPriceMinor && (
          <p className="text-sm tabular-nums">
            or {formatMoney(plan.yearlyPriceMinor)} a year{vatWords}
          </p>
        )}
        <p className="mt-1 text-sm text-muted">
          {plan.isRetired ? 'No longer on sale, but yours to keep.' : plan.description}
        </p>
      </div>
      <ul className="space-y-1.5 text-sm">
        {features.map((feature) => (
          <li key={feature} className="flex gap-2">
            <Check aria-hidden className="mt-0.5 size-4 text-success" />
            {feature}
          </li>
        ))}
      </ul>
      {cost && (
        <Totals
          className="rounded-lg bg-sunken p-3"
          rows={[
            { label: 'Order fees', amount: cost.feesMinor },
            { label: 'Plan', amount: cost.totalMinor - cost.feesMinor },
            { label: `Cost for ${monthName(comparison.month)}`, amount: cost.totalMinor, strong: true },
          ]}
        />
      )}
      {editable && (
        <div className="mt-auto empty:hidden">
          <PlanAction {...props} />
        </div>
      )}
    </Card>
  );
}

export function PlanCards(props: PlanCardsProps): ReactNode {
  const { catalogue, billing, comparison } = props;
  const { orders, salesMinor, month, isThisMonth, costs } = comparison;
  const plans = [
    ...catalogue.plans,
    ...(billing.plan.isRetired ? [{ ...billing.plan, priceId: null, yearlyPriceId: null }] : []),
  ];
  const cheapest = orders > 0 ? costs.toSorted((one, other) => one.totalMinor - other.totalMinor)[0] : undefined;
  const basis =
    orders > 0
      ? `Worked out on your ${plural(orders, 'paid order')} ${isThisMonth ? 'so far ' : ''}in ${monthName(month)}, worth ${formatMoney(salesMinor)}.`
      : 'Once you have paid orders, you will see what each plan would have cost you.';
  return (
    <Section
      title="Plans"
      description={`Every plan has selling, groups and Breww. ${vatOnPlans(props) === 'included' ? 'Prices include VAT. ' : ''}${basis}`}
    >
      <div className="grid gap-3 md:grid-cols-3">
        {plans.map((plan) => (
          <PlanCard key={plan.key} {...props} plan={plan} isCheapest={plan.key === cheapest?.planKey} />
        ))}
      </div>
    </Section>
  );
}
