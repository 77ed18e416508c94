'use client';

import { UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { rolesGrantedBy } from '#lib/accounts/roles.ts';
import { api } from '#lib/api/client.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { RevealDialog, type Revealed } from './reveal-dialog.tsx';
import { readRole, RoleField } from './role-field.tsx';

interface InvitationDialogProps {
  title: string;
  mailIsOn: boolean;
  send: (email: string, data: FormData) => ReturnType<typeof api.inviteStaff>;
  children: ReactNode;
}

/** Asks for an email, sends the invitation, and shows its link. */
export function InvitationDialog({ title, mailIsOn, send, children }: InvitationDialogProps): ReactNode {
  async function invite(data: FormData): Promise<Revealed> {
    const { invitation, url } = await send(readText(data, 'email'), data);
    const how = mailIsOn
      ? `We’ve emailed this link to ${invitation.email}. You can also pass it on yourself.`
      : `This site cannot send email yet, so pass this link to ${invitation.email} yourself.`;
    return {
      title: mailIsOn ? 'Invitation sent' : 'Invitation ready',
      description: `${how} It works only for that address.`,
      label: 'Invitation link',
      value: url,
    };
  }

  return (
    <RevealDialog
      title={title}
      description="They get a link that works for 14 days."
      trigger={
        <Button>
          <UserPlus aria-hidden />
          Invite someone
        </Button>
      }
      submitLabel="Send invitation"
      onSubmit={invite}
    >
      <TextField name="email" label="Email" type="email" autoComplete="off" required />
      {children}
    </RevealDialog>
  );
}

export function InviteDialog({ team, mailIsOn }: { team: ActorTeam; mailIsOn: boolean }): ReactNode {
  const roles = rolesGrantedBy(team);
  return (
    <InvitationDialog
      title={`Invite someone to ${team.name}`}
      mailIsOn={mailIsOn}
      send={(email, data) => api.inviteStaff({ teamId: team.id, email, role: readRole(data, roles) })}
    >
      <RoleField roles={roles} />
    </InvitationDialog>
  );
}
