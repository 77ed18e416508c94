'use client';

import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import type { ApiToken } from '#lib/accounts/api-tokens.ts';
import { ROLE_NAMES } from '#lib/accounts/roles.ts';
import { api } from '#lib/api/client.ts';
import { formatDate, formatDateTime } from '#lib/core/format.ts';

function RevokeButton({ id, name }: ApiToken): ReactNode {
  return (
    <ConfirmDialog
      danger
      title={`Revoke “${name}”?`}
      description="Whatever uses it stops working at once. This cannot be undone."
      trigger={
        <Button variant="secondary" size="sm" aria-label={`Revoke ${name}`}>
          Revoke
        </Button>
      }
      confirmLabel="Revoke token"
      onConfirm={() => api.revokeApiToken({ apiTokenId: id })}
    />
  );
}

export function TokensTable({ tokens, timeZone }: { tokens: ApiToken[]; timeZone: string }): ReactNode {
  const columns: Column<ApiToken>[] = [
    {
      header: 'Name',
      cell: ({ name, lastFour }) => (
        <span className="wrap-anywhere">
          {name} <span className="block font-mono text-xs font-normal text-muted">bwt_…{lastFour}</span>
        </span>
      ),
    },
    { header: 'Role', cell: ({ role }) => <Badge>{ROLE_NAMES[role]}</Badge> },
    { header: 'May use', cell: ({ scopes }) => scopes?.join(', ') ?? 'All that its role allows' },
    {
      header: 'Expires',
      cell({ expiresAt, expired }) {
        if (expired) return <Badge tone="warning">Expired</Badge>;
        return expiresAt ? formatDate(expiresAt, timeZone) : 'No expiry';
      },
    },
    { header: 'Made by', cell: ({ createdBy, createdAt }) => `${createdBy.name}, ${formatDate(createdAt, timeZone)}` },
    { header: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? formatDateTime(lastUsedAt, timeZone) : 'Never') },
    {
      header: 'Actions',
      hideHeader: true,
      align: 'right',
      phone: 'aside',
      cell: (token) => <RevokeButton {...token} />,
    },
  ];
  const empty = (
    <EmptyState
      icon={<KeyRound />}
      title="No API tokens"
      description="You need one only to connect your own software, such as a till or an accounts package."
    />
  );
  return <DataTable label="API tokens" columns={columns} rows={tokens} rowKey={({ id }) => id} empty={empty} />;
}
