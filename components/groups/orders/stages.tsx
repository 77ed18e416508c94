import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import type { Tone } from '#components/ui/tone.ts';
import type { GroupOrder } from '#lib/groups/orders/present.ts';

type Look = { label: string; tone: Tone };
export type Part = GroupOrder['orders'][number];

const CLAIMS: Record<GroupOrder['groupClaimStatus'], Look> = {
  unclaimed: { label: 'Needs a hub', tone: 'accent' },
  collating: { label: 'With the hub', tone: 'info' },
  completed: { label: 'Completed', tone: 'success' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
};

const STAGES: Record<Part['stage'], Look> = {
  awaiting_payment: { label: 'Awaiting payment', tone: 'neutral' },
  awaiting_acceptance: { label: 'Awaiting acceptance', tone: 'accent' },
  awaiting_drop_off: { label: 'Awaiting drop-off', tone: 'warning' },
  received: { label: 'Received', tone: 'success' },
  delivered: { label: 'Delivered', tone: 'success' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
};

export function ClaimBadge({ status }: { status: GroupOrder['groupClaimStatus'] }): ReactNode {
  return <Badge tone={CLAIMS[status].tone}>{CLAIMS[status].label}</Badge>;
}

export function PartBadge({ stage }: Pick<Part, 'stage'>): ReactNode {
  return <Badge tone={STAGES[stage].tone}>{STAGES[stage].label}</Badge>;
}

export const standingParts = ({ orders }: GroupOrder): Part[] => orders.filter(({ stage }) => stage !== 'cancelled');

/** The parts that keep the hub from completing. */
export function undecidedParts({ orders }: GroupOrder): Part[] {
  return orders.filter(({ status }) => status !== 'paid' && status !== 'cancelled');
}
