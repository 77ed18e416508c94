'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MergeDialog } from '#components/clients/details/merge-dialog.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Link } from '#components/ui/link.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { ClientLogins } from '#lib/clients/logins/manage-logins.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { formatDate } from '#lib/core/format.ts';

interface RowProps {
  client: Client;
  editable: boolean;
}

export function LoginRow({ client, login, editable }: RowProps & { login: ClientLogins['logins'][number] }): ReactNode {
  return (
    <li className="flex justify-between gap-2">
      <div className="min-w-0">
        <p className="font-medium">{login.name}</p>
        <p className="text-muted">{login.email}</p>
      </div>
      {editable && (
        <ConfirmDialog
          title={`Stop ${login.name} ordering for ${client.name}?`}
          description="They lose this client’s prices, terms, orders and invoices at once. They keep only the orders that they paid for with their own card."
          trigger={
            <Button variant="ghost" size="icon" aria-label={`Remove ${login.name}`} className="-mt-2 -mr-2">
              <X aria-hidden />
            </Button>
          }
          confirmLabel="Remove login"
          danger
          onConfirm={() => api.removeClientLogin({ clientId: client.id, userId: login.userId })}
        />
      )}
    </li>
  );
}

type InvitationRowProps = RowProps & { invitation: ClientLogins['invitations'][number]; timeZone: string };

export function InvitationRow({ client, invitation, editable, timeZone }: InvitationRowProps): ReactNode {
  const { id: clientInvitationId, email, expired, expiresAt, ordersAs } = invitation;
  const clientId = client.id;
  const resend = useAction(() => api.inviteClient({ clientId, email }), { success: `New link sent to ${email}` });
  const withdraw = useAction(() => api.withdrawClientInvitation({ clientId, clientInvitationId }), {
    success: 'Invitation withdrawn',
  });
  const merge = (
    <Button variant="secondary" size="sm" className="mt-2">
      Merge the two
    </Button>
  );
  return (
    <li className="flex justify-between gap-2">
      <div className="min-w-0">
        <p className="font-medium">{email}</p>
        {ordersAs ? (
          <>
            <p className="text-muted">
              Followed the link, but already orders as{' '}
              <Link href={`/clients/${ordersAs.id}`} className="link">
                {ordersAs.name}
              </Link>
              .
            </p>
            {editable && <MergeDialog client={client} startWith={email} trigger={merge} />}
          </>
        ) : (
          <p className="text-muted">
            {expired ? <Badge tone="warning">Expired</Badge> : `Invited, until ${formatDate(expiresAt, timeZone)}`}
          </p>
        )}
      </div>
      {editable && (
        <div className="-mt-2 -mr-2 shrink-0">
          <Menu label={`Actions for the invitation to ${email}`}>
            <MenuItem onClick={resend.run}>Send again</MenuItem>
            <MenuItem danger onClick={withdraw.run}>
              Withdraw
            </MenuItem>
          </Menu>
        </div>
      )}
    </li>
  );
}
