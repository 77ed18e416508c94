'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { Tone } from '#components/ui/tone.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { INTERVAL_ADJECTIVES } from '#lib/billing/interval.ts';
import { formatDate, plural } from '#lib/core/format.ts';
import { PayInvoiceButton } from './pay-invoice-button.tsx';
import { PortalButton } from './portal-button.tsx';
import type { BillingProps, TeamSubscription } from './types.ts';

const UNDO = {
  discard: { label: 'Discard', success: 'Discarded', call: api.cancelSubscription },
  resume: { label: 'Resume plan', success: 'Your plan will renew', call: api.resumeSubscription },
  callOff: { label: 'Call it off', success: 'Change called off', call: api.callOffPlanChange },
};

interface Situation {
  tone: Tone;
  text: string;
  isPayable?: boolean;
  needsCard?: boolean;
  undo?: keyof typeof UNDO;
}

function describeChange(current: TeamSubscription, change: NonNullable<TeamSubscription['pendingChange']>): string {
  const seats = change.extraSeats === 0 ? 'no extra seats' : plural(change.extraSeats, 'extra seat');
  const billed = change.interval === current.interval ? '' : `, billed ${INTERVAL_ADJECTIVES[change.interval]},`;
  if (change.planKey === current.planKey && !billed) return seats;
  return `${change.planName}${change.extraSeats > 0 ? ` with ${seats}` : ''}${billed}`;
}

function situationOf(subscription: TeamSubscription, timeZone: string): Situation | null {
  const {
    status,
    planName,
    interval,
    graceUntil,
    cancelAt,
    trialEndsAt,
    hasCard,
    pendingChange: change,
  } = subscription;
  if (status === 'incomplete')
    return {
      tone: 'warning',
      text: `${planName} starts once its first ${interval} is paid.`,
      isPayable: true,
      undo: 'discard',
    };
  if (graceUntil)
    return {
      tone: 'warning',
      text: `The latest invoice for ${planName} is unpaid. You can pay it with any card.`,
      isPayable: true,
    };
  if (cancelAt)
    return {
      tone: 'info',
      text: `${planName} ends on ${formatDate(cancelAt, timeZone)}, and you then move to the free plan.`,
      undo: 'resume',
    };
  if (trialEndsAt && !hasCard)
    return {
      tone: 'info',
      text: `Your ${planName} trial ends on ${formatDate(trialEndsAt, timeZone)}. Add a card to keep the plan after that. Without one you move to the free plan, and pay nothing.`,
      needsCard: true,
    };
  if (!change) return null;
  const target = describeChange(subscription, change);
  return change.at
    ? { tone: 'info', text: `You move to ${target} on ${formatDate(change.at, timeZone)}.`, undo: 'callOff' }
    : { tone: 'warning', text: `Your move to ${target} is waiting for payment.`, isPayable: true, undo: 'callOff' };
}

function UndoButton({ teamId, label, success, call }: { teamId: string } & (typeof UNDO)['resume']): ReactNode {
  const { run, pending } = useAction(() => call({ teamId }), { success });
  return (
    <Button variant="secondary" size="sm" pending={pending} onClick={() => run()}>
      {label}
    </Button>
  );
}

/** Whatever about the subscription is waiting, with the way to finish it or undo it. */
export function SubscriptionNotice({ team, billing: { subscription }, editable }: BillingProps): ReactNode {
  const situation = subscription && situationOf(subscription, team.timeZone);
  if (!situation) return null;
  const actions = (
    <>
      {situation.isPayable && subscription.dueMinor !== null && (
        <PayInvoiceButton teamId={team.id} dueMinor={subscription.dueMinor} />
      )}
      {situation.needsCard && (
        <PortalButton teamId={team.id} size="sm">
          Add a card
        </PortalButton>
      )}
      {situation.undo && <UndoButton teamId={team.id} {...UNDO[situation.undo]} />}
    </>
  );
  return (
    <Notice tone={situation.tone} action={editable && actions}>
      {situation.text}
    </Notice>
  );
}
