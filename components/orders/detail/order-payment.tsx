import type { ReactNode } from 'react';
import { refundedAmounts } from '#components/orders/refunded-amounts.ts';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

const STATES: Record<Order['payment']['state'], string> = {
  unpaid: 'Not paid',
  held: 'Held on the card',
  captured: 'Charged to the card',
  released: 'Nothing was charged',
};

const unlessZero = (minor: number): string | null => (minor > 0 ? formatMoney(minor) : null);

export function OrderPayment({ order }: { order: Order }): ReactNode {
  const { payment, owedMinor = 0 } = order;
  const { depositsMinor, otherMinor } = refundedAmounts(order);
  const { state, heldMinor, capturedMinor } = payment;
  const isSettled = state === 'captured' || state === 'released';
  return (
    <Section title="Payment">
      <Card>
        <DescriptionList
          className="tabular-nums"
          items={[
            { label: 'Status', value: payment.confirming && !isSettled ? 'Waiting for Stripe' : STATES[state] },
            { label: 'Card', value: payment.card && <span className="capitalize">{payment.card}</span> },
            { label: 'Declined', value: state === 'unpaid' && payment.declineMessage },
            { label: 'Held', value: state === 'held' && formatMoney(heldMinor) },
            { label: 'Charged', value: unlessZero(capturedMinor) },
            { label: 'Released', value: isSettled && payment.card && unlessZero(heldMinor - capturedMinor) },
            { label: 'Refunded', value: unlessZero(otherMinor) },
            { label: 'Deposits paid back', value: unlessZero(depositsMinor) },
            { label: 'Owed to the platform', value: unlessZero(owedMinor) },
          ]}
        />
      </Card>
    </Section>
  );
}
