import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import type { Order } from '#lib/orders/schemas.ts';

export function UnsentEmailNotice({ order }: { order: Order }): ReactNode {
  if (!order.timeline.some(({ type }) => type === 'email_withheld')) return null;
  return (
    <Notice tone="warning" title={`An email to ${order.businessName} was not sent`}>
      You had reached the day’s allowance of emails to addresses that no one has confirmed. The timeline says which.
      Tell them yourself, or invite them to make a login.
    </Notice>
  );
}
