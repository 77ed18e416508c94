import type { ReactNode } from 'react';
import { buttonClass } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { OrderMessages } from './order-messages.tsx';

export function BreweryMessages({ order, canWrite }: { order: Order; canWrite: boolean }): ReactNode {
  if (!order.placedAt) return null;
  return (
    <Section id="messages" title="Messages" className="scroll-mt-24">
      <Card>
        <OrderMessages order={order} side="brewery" canWrite={canWrite} />
      </Card>
    </Section>
  );
}

export function UnansweredNotice({ order: { unansweredSince, businessName, team } }: { order: Order }): ReactNode {
  if (!unansweredSince) return null;
  return (
    <Notice
      tone="accent"
      title={`${businessName} is waiting for an answer`}
      action={
        <a href="#messages" className={buttonClass({ variant: 'secondary', size: 'sm' })}>
          Read the message
        </a>
      }
    >
      They wrote on {formatDateTime(unansweredSince, team.timeZone)}.
    </Notice>
  );
}
