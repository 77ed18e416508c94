import type { ReactNode } from 'react';
import { exportHref } from '#components/spreadsheets/export-link.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { AddClient } from './details/add-client.tsx';

export function ClientListActions({ teamId, editable }: { teamId: string; editable: boolean }): ReactNode {
  return (
    <>
      <Menu>
        {editable && <MenuItem href="/clients/invite">Invite to order online</MenuItem>}
        {editable && <MenuItem href="/clients/import">Import</MenuItem>}
        <MenuItem href={exportHref('clients', { teamId })} download>
          Export
        </MenuItem>
        <MenuItem href="/clients?archived=true">Archived clients</MenuItem>
      </Menu>
      {editable && (
        <>
          <ButtonLink href="/clients/import" variant="secondary" className="max-sm:hidden">
            Import
          </ButtonLink>
          <AddClient teamId={teamId} />
        </>
      )}
    </>
  );
}
