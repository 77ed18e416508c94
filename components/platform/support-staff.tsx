'use client';

import { LifeBuoy, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { revealInvitation } from '#components/staff/invite-dialog.tsx';
import { RevealDialog } from '#components/staff/reveal-dialog.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { api } from '#lib/api/client.ts';
import { formatDate } from '#lib/core/format.ts';
import type { SupportPerson } from '#lib/onboarding/support-staff.ts';

export function InviteSupportDialog({ mailIsOn }: { mailIsOn: boolean }): ReactNode {
  return (
    <RevealDialog
      title="Invite support staff"
      description="They will see every brewery’s orders and payments. They get a link that works for 14 days."
      trigger={
        <Button>
          <UserPlus aria-hidden />
          Invite someone
        </Button>
      }
      submitLabel="Send invitation"
      onSubmit={async (data) =>
        revealInvitation(await api.inviteSupportStaff({ email: readText(data, 'email') }), mailIsOn)
      }
    >
      <TextField name="email" label="Email" type="email" autoComplete="off" required />
    </RevealDialog>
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
