'use client';

import { LifeBuoy } from 'lucide-react';
import type { ReactNode } from 'react';
import { InvitationDialog } from '#components/staff/invite-dialog.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { api } from '#lib/api/client.ts';
import { formatDate } from '#lib/core/format.ts';
import type { SupportPerson } from '#lib/onboarding/support-staff.ts';

export function InviteSupportDialog({ mailIsOn }: { mailIsOn: boolean }): ReactNode {
  return (
    <InvitationDialog
      title="Invite support staff"
      mailIsOn={mailIsOn}
      send={(email) => api.inviteSupportStaff({ email })}
    >
      <p className="text-sm text-muted">They will see every brewery’s orders and payments.</p>
    </InvitationDialog>
  );
}

function RemoveButton({ id, email, name }: SupportPerson): ReactNode {
  const verb = name ? 'Remove' : 'Withdraw';
  return (
    <ConfirmDialog
      danger
      title={name ? `Remove ${name}?` : `Withdraw the invitation to ${email}?`}
      description={
        name ? 'They lose sight of the platform at once, and keep their account.' : 'Its link stops working.'
      }
      trigger={
        <Button variant="secondary" size="sm">
          {verb}
          <span className="sr-only"> {email}</span>
        </Button>
      }
      confirmLabel={verb}
      onConfirm={() => api.removeSupportStaff({ supportPersonId: id })}
    />
  );
}

const STATES = {
  active: <Badge tone="success">Active</Badge>,
  invited: <Badge tone="info">Invited</Badge>,
  expired: <Badge tone="warning">Invitation expired</Badge>,
};

const COLUMNS: Column<SupportPerson>[] = [
  {
    header: 'Person',
    cell: ({ name, email }) => (
      <span className="wrap-anywhere">
        {name ?? email} {name && <span className="block font-normal text-muted">{email}</span>}
      </span>
    ),
  },
  { header: 'State', phone: 'aside', cell: ({ state }) => STATES[state] },
  { header: 'Joined', cell: ({ joinedAt }) => joinedAt && formatDate(joinedAt) },
];

const REMOVE: Column<SupportPerson> = {
  header: 'Remove',
  hideHeader: true,
  align: 'right',
  cell: (person) => <RemoveButton {...person} />,
};

export function SupportStaffTable({ people, canRemove }: { people: SupportPerson[]; canRemove: boolean }): ReactNode {
  return (
    <DataTable
      label="Support staff"
      columns={canRemove ? [...COLUMNS, REMOVE] : COLUMNS}
      rows={people}
      rowKey={({ id }) => id}
      empty={
        <EmptyState
          icon={<LifeBuoy />}
          tone="neutral"
          title="No support staff yet"
          description="Invite someone who answers breweries’ and buyers’ questions."
        />
      }
    />
  );
}
