import type { ReactNode } from 'react';
import type { BeerSectionProps } from '#components/beers/section-props.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { listBatches, listStockMovements } from '#lib/catalog/batches/find-batches.ts';
import { AdjustStock } from './adjust-stock.tsx';
import { BatchTable } from './batch-table.tsx';
import { ModeSwitch } from './mode-switch.tsx';
import { MovementList } from './movement-list.tsx';
import { NoBatches } from './no-batches.tsx';

export async function BatchesSection({ beer, team, editable }: BeerSectionProps): Promise<ReactNode> {
  const beerId = beer.id;
  const canChange = editable && !beer.archived;
  if (beer.inventoryMode !== 'managed') {
    return (
      canChange && (
        <Notice tone="neutral" action={<ModeSwitch beerId={beerId} managed={false} />}>
          This beer can take its stock from batches instead, with gyle numbers and best-before dates.
        </Notice>
      )
    );
  }
  const [batches, movements] = await Promise.all([
    load(listBatches, { teamId: team.id, beerId, pageSize: 5 }),
    load(listStockMovements, { beerId, pageSize: 8 }),
  ]);
  const actions = canChange && (
    <>
      <ModeSwitch beerId={beerId} managed />
      {beer.variants.length > 0 && <AdjustStock variants={beer.variants} />}
      <ButtonLink href={`/beers/batches/new?beerId=${beerId}`} size="sm">
        Start a brew
      </ButtonLink>
    </>
  );
  return (
    <>
      <Section title="Batches" description="Stock comes from what you package." actions={actions}>
        <BatchTable batches={batches.results} empty={<NoBatches />} />
        {batches.pages > 1 && (
          <Link href={`/beers/batches?beerId=${beerId}`} className="mt-3 inline-block link text-sm">
            All {batches.total} batches
          </Link>
        )}
      </Section>
      <MovementList movements={movements.results} timeZone={team.timeZone} />
    </>
  );
}
