import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ExportLink, exportHref } from '#components/spreadsheets/export-link.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';

/** On a phone all but the main one go in a menu, so that the beers start on the first screen. */
export function BeerListActions({ teamId, editable }: { teamId: string; editable: boolean }): ReactNode {
  const pages = [
    { href: '/beers/batches', children: 'Batches' },
    { href: '/beers/containers', children: 'Containers' },
    ...(editable ? [{ href: '/beers/import', children: 'Import' }] : []),
  ];
  return (
    <>
      <div className="contents max-sm:hidden">
        {pages.map((page) => (
          <ButtonLink key={page.href} variant="secondary" {...page} />
        ))}
        <ExportLink of="beers" query={{ teamId, details: 'true' }} />
      </div>
      <div className="sm:hidden">
        <Menu>
          {pages.map((page) => (
            <MenuItem key={page.href} {...page} />
          ))}
          <MenuItem href={exportHref('beers', { teamId })} download>
            Export
          </MenuItem>
        </Menu>
      </div>
      {editable && (
        <ButtonLink href="/beers/new">
          <Plus aria-hidden />
          Add beer
        </ButtonLink>
      )}
    </>
  );
}
