import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import { listClientLogins } from '#lib/clients/logins/manage-logins.ts';
import type { Client } from '#lib/clients/schemas.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { InviteLogin } from './invite-login.tsx';
import { InvitationRow, LoginRow } from './login-rows.tsx';

export async function ClientLogins({ client, team }: { client: Client; team: ActorTeam }): Promise<ReactNode> {
  const { logins, invitations } = await load(listClientLogins, { clientId: client.id });
  const row = { client, editable: canManage(team) };
  const people = [...logins, ...invitations];
  const suggestedEmail = people.some(({ email }) => email === client.email) ? '' : client.email;
  const invite = row.editable && !client.archivedAt && (
    <InviteLogin clientId={client.id} name={client.name} suggestedEmail={suggestedEmail} isMailOn={isMailOn()} />
  );
  return (
    <Section title="Ordering online" actions={invite}>
      <Card flush>
        <ul aria-label="Logins" className="divide-y text-sm wrap-anywhere *:p-4">
          {people.length === 0 && <li className="text-muted">No one has a login to order for them in the shop.</li>}
          {logins.map((login) => (
            <LoginRow key={login.userId} login={login} {...row} />
          ))}
          {invitations.map((invitation) => (
            <InvitationRow key={invitation.id} invitation={invitation} timeZone={team.timeZone} {...row} />
          ))}
        </ul>
      </Card>
    </Section>
  );
}
