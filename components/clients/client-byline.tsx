import type { ReactNode } from 'react';
import { telHref } from '#components/orders/contact-details.tsx';
import { Badge } from '#components/ui/badge.tsx';
import type { Client } from '#lib/clients/schemas.ts';
import { formatDate } from '#lib/core/format.ts';

export function ClientBadges({ client }: { client: Client }): ReactNode {
  if (client.archivedAt) return <Badge>Archived</Badge>;
  if (client.stop) return <Badge tone="danger">On stop</Badge>;
  return client.goneQuiet && <Badge tone="warning">Gone quiet</Badge>;
}

/** On a phone the contacts are far down the page, so the number to ring is here too. */
export function ClientByline({ client, timeZone }: { client: Client; timeZone: string }): ReactNode {
  const { accountCode, phone, createdAt } = client;
  return (
    <p className="flex flex-wrap items-center gap-x-4 wrap-anywhere">
      {accountCode && <span>{accountCode}</span>}
      <span>A client since {formatDate(createdAt, timeZone)}</span>
      {phone && (
        <a href={telHref(phone)} className="link py-1 lg:hidden">
          Ring {phone}
        </a>
      )}
    </p>
  );
}
