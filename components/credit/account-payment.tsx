import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { formatDate, plural } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

export function AccountBadge({ order, saysPaid }: { order: Order; saysPaid: boolean }): ReactNode {
  const { status, daysOverdue, writtenOffMinor = 0, totalMinor, payment } = order;
  if (daysOverdue > 0) return <Badge tone="danger">{plural(daysOverdue, 'day')} overdue</Badge>;
  if (status === 'cancelled') return null;
  if (status !== 'paid') return <Badge>On account</Badge>;
  if (writtenOffMinor > 0) return <Badge tone="warning">Written off</Badge>;
  if (totalMinor > 0 && payment.refundedMinor === totalMinor) return <Badge>Credited</Badge>;
  return saysPaid && <Badge tone="success">Paid</Badge>;
}

export function AccountPayment({ order, actions }: { order: Order; actions?: ReactNode }): ReactNode {
  const { status, dueDate, totalMinor, outstandingMinor, writtenOffMinor = 0, creditOverriddenBy } = order;
  const creditedMinor = order.payment.refundedMinor;
  // A credit note on an invoice that has been paid becomes credit for the client, and is not taken off here.
  const settledMinor = totalMinor - outstandingMinor - writtenOffMinor;
  return (
    <Section title="Payment">
      <Card className="space-y-3 text-sm">
        {dueDate ? (
          <Totals
            rows={[
              { label: 'Due', amount: formatDate(dueDate, 'UTC') },
              { label: 'Invoiced', amount: totalMinor },
              settledMinor > 0 && { label: creditedMinor > 0 ? 'Paid or credited' : 'Paid', amount: -settledMinor },
              writtenOffMinor > 0 && { label: 'Written off', amount: -writtenOffMinor },
              { label: 'Outstanding', amount: outstandingMinor, strong: true },
            ]}
          />
        ) : (
          <p>
            {status === 'cancelled'
              ? 'Nothing was invoiced.'
              : 'On account, with no fee. It is invoiced when it is dispatched.'}
          </p>
        )}
        {creditOverriddenBy && <p className="text-muted">{creditOverriddenBy} overrode the credit check.</p>}
        {actions}
      </Card>
    </Section>
  );
}
