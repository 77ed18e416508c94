import type { ReactNode } from 'react';
import { ContactLinks } from '#components/orders/contact-details.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import type { Order } from '#lib/orders/schemas.ts';
import { Part } from './order-part.tsx';

/** `linked` adds the way to the client, whose page only the brewery's staff can open. */
export function OrderCustomer({ order, linked }: { order: Order; linked: boolean }): ReactNode {
  const { buyer, businessName, clientId, contactPhone } = order;
  return (
    <Section title="Client">
      <Card className="space-y-4 text-sm">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1 font-medium">
          {linked && clientId ? (
            <Link href={`/clients/${clientId}`} className="link">
              {businessName}
            </Link>
          ) : (
            businessName
          )}
          {order.isFirstOrder && <Badge tone="success">First order</Badge>}
        </p>
        <Part title="Contact">
          <p>{buyer.name}</p>
          <ContactLinks email={buyer.email} phones={contactPhone ? [contactPhone] : []} />
        </Part>
        {order.purchaseOrder && (
          <Part title="Purchase order">
            <p>{order.purchaseOrder}</p>
          </Part>
        )}
      </Card>
    </Section>
  );
}
