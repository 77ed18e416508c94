import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import { Timeline } from '#components/ui/timeline.tsx';
import type { Tone } from '#components/ui/tone.ts';
import { formatDateTime } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

const TONES: Record<string, Tone> = {
  placed: 'accent',
  paid: 'success',
  delivered: 'success',
  dispute_won: 'success',
  dispatched: 'info',
  credit_overridden: 'warning',
  reminded: 'warning',
  email_withheld: 'warning',
  declined: 'danger',
  cancelled: 'danger',
  refund_failed: 'danger',
  dispute_open: 'danger',
  dispute_lost: 'danger',
};

export function OrderTimeline({ order: { timeline, team } }: { order: Order }): ReactNode {
  if (timeline.length === 0) return null;
  return (
    <Section title="Timeline">
      <Card>
        <Timeline
          items={timeline.toReversed().map(({ type, message, actorName, at }) => ({
            title: message,
            description: actorName && `By ${actorName}`,
            time: formatDateTime(at, team.timeZone),
            tone: TONES[type],
          }))}
        />
      </Card>
    </Section>
  );
}
