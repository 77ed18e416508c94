import type { ReactNode } from 'react';
import type { BeerSectionProps } from '#components/beers/section-props.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Section } from '#components/ui/section.tsx';
import { Stat } from '#components/ui/stat.tsx';
import type { BatchDetail } from '#lib/catalog/batches/schemas.ts';
import { BatchActions, CorrectPackaging } from './batch-actions.tsx';
import { BatchStatus } from './batch-table.tsx';
import { MovementList } from './movement-list.tsx';
import { PackageForm } from './package-form.tsx';
import { litres, shortDay } from './words.ts';

type BatchViewProps = BeerSectionProps & { batch: BatchDetail };

function Packaging({ batch, beer }: BatchViewProps): ReactNode {
  const variants = beer.variants.filter(({ archived }) => !archived);
  const toBeer = (
    <ButtonLink href={`/beers/${beer.id}`} variant="secondary" size="sm">
      Open the beer
    </ButtonLink>
  );
  if (beer.archived) return <Notice action={toBeer}>Restore {beer.name} to package this batch.</Notice>;
  if (beer.inventoryMode !== 'managed')
    return <Notice action={toBeer}>Switch {beer.name} back to batches to package this one.</Notice>;
  if (variants.length === 0)
    return <Notice action={toBeer}>{beer.name} needs a format, such as a keg, to package this batch into.</Notice>;
  return <PackageForm batch={batch} variants={variants} />;
}

function Packaged({ batch, editable }: BatchViewProps): ReactNode {
  const columns: Column<BatchDetail['packagings'][number]>[] = [
    { header: 'Format', cell: (row) => row.format },
    { header: 'Filled', align: 'right', cell: (row) => row.quantity },
    { header: 'Volume', align: 'right', cell: (row) => litres(row.volumeMl) },
    { header: 'Best before', cell: (row) => shortDay(row.bestBefore) },
  ];
  if (editable)
    columns.push({
      header: 'Actions',
      hideHeader: true,
      phone: 'aside',
      align: 'right',
      cell: (row) => <CorrectPackaging batchId={batch.id} packaging={row} />,
    });
  return <DataTable label="Packaged" columns={columns} rows={batch.packagings} rowKey={({ id }) => id} />;
}

export function BatchView(props: BatchViewProps): ReactNode {
  const { batch, beer, team, editable } = props;
  const isOpen = batch.status === 'open';
  return (
    <div className="max-w-3xl">
      <PageHeader
        title={`${beer.name}, gyle ${batch.gyle}`}
        badge={<BatchStatus batch={batch} />}
        description={`Brew day ${shortDay(batch.brewedOn)}`}
        back={{ href: '/beers/batches', label: 'Batches' }}
        actions={
          <>
            <ButtonLink href={`/beers/${beer.id}`} variant="secondary">
              See beer
            </ButtonLink>
            {editable && <BatchActions batch={batch} />}
          </>
        }
      />
      <div className="space-y-8">
        <div className="grid grid-cols-2 gap-3">
          <Stat label="Packaged" value={litres(batch.packagedMl)} hint={`of ${litres(batch.volumeMl)} brewed`} />
          <Stat label={isOpen ? 'In the tank' : 'Loss'} value={litres(batch.remainingMl)} />
        </div>
        {batch.notes && <p className="text-sm wrap-anywhere whitespace-pre-line">{batch.notes}</p>}
        {isOpen && editable && (
          <Section title="Package" description="What you fill goes straight into stock.">
            <Packaging {...props} />
          </Section>
        )}
        {batch.packagings.length > 0 && (
          <Section title="Packaged so far">
            <Packaged {...props} />
          </Section>
        )}
        <MovementList movements={batch.movements} timeZone={team.timeZone} />
      </div>
    </div>
  );
}
