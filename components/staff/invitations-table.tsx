'use client';

import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { ROLE_NAMES, rolesGrantedBy } from '#lib/accounts/roles.ts';
import { api } from '#lib/api/client.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate } from '#lib/core/format.ts';
import type { StaffInvitation } from '#lib/onboarding/send-invitation.ts';

function InvitationMenu({ id, email, role, teamId }: StaffInvitation & { teamId: string }): ReactNode {
  const resend = useAction(() => api.inviteStaff({ teamId, email, role }), { success: `New link sent to ${email}` });
  const withdraw = useAction(() => api.withdrawStaffInvitation({ staffInvitationId: id }), {
    success: 'Invitation withdrawn',
  });
  return (
    <Menu label={`Actions for the invitation to ${email}`}>
      <MenuItem onClick={resend.run}>Send again</MenuItem>
      <MenuItem danger onClick={withdraw.run}>
        Withdraw
      </MenuItem>
    </Menu>
  );
}

export function InvitationsTable({
  invitations,
  team,
}: {
  invitations: StaffInvitation[];
  team: ActorTeam;
}): ReactNode {
  const columns: Column<StaffInvitation>[] = [
    { header: 'Email', cell: ({ email }) => <span className="wrap-anywhere">{email}</span> },
    { header: 'Role', cell: ({ role }) => <Badge>{ROLE_NAMES[role]}</Badge> },
    {
      header: 'Open until',
      cell: ({ expired, expiresAt }) =>
        expired ? <Badge tone="warning">Expired</Badge> : formatDate(expiresAt, team.timeZone),
    },
    {
      header: 'Actions',
      hideHeader: true,
      align: 'right',
      phone: 'aside',
      cell: (row) => rolesGrantedBy(team).includes(row.role) && <InvitationMenu {...row} teamId={team.id} />,
    },
  ];
  return <DataTable label="Invitations" columns={columns} rows={invitations} rowKey={({ id }) => id} />;
}
