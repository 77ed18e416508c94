'use client';

import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { CopyField } from '#components/ui/copy-field.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Skeleton } from '#components/ui/skeleton.tsx';
import { useLoaded } from '#components/ui/use-loaded.ts';
import { api } from '#lib/api/client.ts';

export interface LinkedInvoices {
  clientId: string;
  /** Without these, it is for all that the client owes now. */
  orderIds?: string[];
}

function PayLink(invoices: LinkedInvoices): ReactNode {
  const { value, error } = useLoaded(JSON.stringify(invoices), (init) => api.createPayLink(invoices, init));
  if (error)
    return (
      <Notice tone="warning" role="alert">
        {error}
      </Notice>
    );
  return value ? <CopyField label="Link to pay by card" value={value.link.url} /> : <Skeleton className="h-10" />;
}

export function PayLinkDialog({ size, ...invoices }: LinkedInvoices & { size?: 'sm' }): ReactNode {
  return (
    <Dialog
      title="Link to pay by card"
      description={`Whoever has it can see and pay ${invoices.orderIds ? 'this invoice' : 'the invoices that are open now'}, without signing in. It shows nothing else but any credit that comes off.`}
      trigger={
        <Button variant="secondary" size={size}>
          <Link2 aria-hidden className="max-sm:hidden" /> Pay link
        </Button>
      }
    >
      <PayLink {...invoices} />
    </Dialog>
  );
}
