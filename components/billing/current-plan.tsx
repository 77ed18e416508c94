import type { ReactNode } from 'react';
import { Stat } from '#components/ui/stat.tsx';
import { feeInWords } from '#lib/billing/fee.ts';
import { plusVat } from '#lib/billing/vat.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import type { BillingProps, TeamSubscription } from './types.ts';

function priceAndNextDate(subscription: TeamSubscription, timeZone: string): string {
  const { renewalMinor, interval, graceUntil, cancelAt, trialEndsAt, pendingChange, currentPeriodEnd } = subscription;
  const price = `${formatMoney(renewalMinor)} a ${interval}${plusVat(subscription.vat)}`;
  const day = formatDate(cancelAt ?? currentPeriodEnd, timeZone);
  if (graceUntil) return price;
  if (trialEndsAt) return cancelAt ? `Free trial, ends ${day}` : `Free until ${day}, then ${price}`;
  return `${price}, ${cancelAt ? 'ends' : pendingChange?.at ? 'changes' : 'renews'} ${day}`;
}

export function CurrentPlan({ team, billing: { plan, subscription, seats } }: BillingProps): ReactNode {
  const paid = subscription?.planKey === plan.key ? subscription : null;
  const seatsHint = paid?.extraSeats ? `With ${plural(paid.extraSeats, 'extra seat')}` : 'In use';
  return (
    <div role="group" aria-label="Your plan" className="grid grid-cols-2 gap-3 sm:grid-cols-3">
      <Stat
        className="max-sm:col-span-2"
        label="Your plan"
        value={plan.name}
        hint={paid ? priceAndNextDate(paid, team.timeZone) : plan.priceMinor === 0 && 'No monthly charge'}
      />
      <Stat label="Fee on each order" value={feeInWords(plan)} hint="Of the total, with VAT" />
      <Stat
        label="Staff seats"
        value={`${seats.inUse} of ${seats.total}`}
        hint={seats.invited > 0 ? `${seatsHint}, counting ${plural(seats.invited, 'invitation')}` : seatsHint}
      />
    </div>
  );
}
