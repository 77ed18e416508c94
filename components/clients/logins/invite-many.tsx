'use client';

import { useState, type ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { plural } from '#lib/core/format.ts';

type Outcome = Awaited<ReturnType<typeof api.inviteClients>>;
type Invitee = Pick<Client, 'id' | 'name' | 'email' | 'isInvited'>;

function Sent({ invited, skipped }: Outcome): ReactNode {
  return (
    <Notice
      role="status"
      tone={skipped.length > 0 ? 'warning' : 'success'}
      title={`${plural(invited, 'invitation')} sent`}
    >
      {[...Map.groupBy(skipped, ({ reason }) => reason)].map(([reason, clients]) => (
        <p key={reason}>
          Not sent to {clients.map(({ name }) => name).join(', ')}. {reason}
        </p>
      ))}
    </Notice>
  );
}

export function InviteMany({ teamId, clients }: { teamId: string; clients: Invitee[] }): ReactNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const [outcome, setOutcome] = useState<Outcome>();
  const clientIds = ticked.filter((id) => clients.some((client) => client.id === id));
  const uninvited = clients.filter(({ email, isInvited }) => email && !isInvited).map(({ id }) => id);
  const send = useAction(async () => {
    setOutcome(await api.inviteClients({ teamId, clientIds }));
    setTicked([]);
  });
  return (
    <div className="space-y-4">
      {outcome && <Sent {...outcome} />}
      <Card flush>
        <div className="flex flex-wrap items-center justify-between gap-3 border-b bg-sunken/60 px-4 py-3">
          <CheckboxField
            label="Everyone here who is not yet invited"
            disabled={uninvited.length === 0}
            checked={uninvited.length > 0 && uninvited.every((id) => ticked.includes(id))}
            onChange={({ target }) => setTicked(target.checked ? uninvited : [])}
          />
          <Button
            disabled={clientIds.length === 0}
            pending={send.pending}
            onClick={() => send.run()}
            className="max-sm:w-full"
          >
            Send {clientIds.length > 0 ? plural(clientIds.length, 'invitation') : 'invitations'}
          </Button>
        </div>
        <ul aria-label="Clients without a login" className="divide-y">
          {clients.map(({ id, name, email, isInvited }) => (
            <li key={id} className="flex items-center justify-between gap-3 px-4 py-3">
              <CheckboxField
                label={<span className="font-medium">{name}</span>}
                hint={email || 'No email'}
                disabled={!email}
                checked={ticked.includes(id)}
                onChange={({ target }) =>
                  setTicked(target.checked ? [...ticked, id] : ticked.filter((one) => one !== id))
                }
                className="min-w-0 wrap-anywhere"
              />
              {isInvited && <Badge>Invited</Badge>}
              {!email && !isInvited && (
                <Link href={`/clients/${id}`} aria-label={`Open ${name}`} className="shrink-0 link py-2 text-sm">
                  Open
                </Link>
              )}
            </li>
          ))}
        </ul>
      </Card>
    </div>
  );
}
