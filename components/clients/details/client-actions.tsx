'use client';

import { useState, type ReactNode } from 'react';
import { NewOrderLink } from '#components/orders/new-order/order-links.tsx';
import { Button } from '#components/ui/button.tsx';
import { changedFields } from '#components/ui/changed-fields.ts';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { ClientFields, detailsOf, readDetails } from './client-fields.tsx';
import { MergeDialog } from './merge-dialog.tsx';

export function ClientActions({ client }: { client: Client }): ReactNode {
  const { id: clientId, name } = client;
  const [dialog, setDialog] = useState<'merge' | 'archive'>();
  const close = (): void => setDialog(undefined);
  const restore = useAction(() => api.restoreClient({ clientId }), { success: `${name} restored` });
  return (
    <>
      {!client.archivedAt && <NewOrderLink client={client} />}
      {client.archivedAt && (
        <Button pending={restore.pending} onClick={() => restore.run()}>
          Restore
        </Button>
      )}
      <ConfirmDialog
        title={`Edit ${name}`}
        size="lg"
        trigger={<Button variant="secondary">Edit</Button>}
        confirmLabel="Save"
        onConfirm={(data) => api.updateClient({ clientId, ...changedFields(detailsOf(client), readDetails(data)) })}
      >
        <ClientFields client={client} />
      </ConfirmDialog>
      <Menu>
        <MenuItem onClick={() => setDialog('merge')}>Merge a duplicate into this</MenuItem>
        {!client.archivedAt && <MenuItem onClick={() => setDialog('archive')}>Archive</MenuItem>}
      </Menu>
      <MergeDialog client={client} open={dialog === 'merge'} onOpenChange={close} />
      <ConfirmDialog
        open={dialog === 'archive'}
        onOpenChange={close}
        title={`Archive ${name}?`}
        description="They leave your lists, and open invitations are withdrawn. Their orders, invoices and anything that they owe stay. If they order in the shop, they come back."
        confirmLabel="Archive"
        onConfirm={() => api.archiveClient({ clientId })}
      />
    </>
  );
}
