'use client';

import type { ReactNode } from 'react';
import { rememberTeam } from '#components/admin/team-cookie.ts';
import { api } from '#lib/api/client.ts';
import { InvitationForm, type InvitationFormProps } from './invitation-form.tsx';
import { leaveFor } from './leave-for.ts';

type JoinTeamFormProps = InvitationFormProps & { token: string; next: string };

export function JoinTeamForm({ token, next, ...form }: JoinTeamFormProps): ReactNode {
  async function join(): Promise<void> {
    rememberTeam((await api.acceptStaffInvitation({ token })).team.id);
    await leaveFor(next);
  }

  return (
    <InvitationForm {...form} label={form.signedInAs ? 'Join the team' : 'Create account and join'} onAccept={join} />
  );
}
