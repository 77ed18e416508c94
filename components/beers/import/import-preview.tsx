import type { ReactNode } from 'react';
import { changeColumns } from '#components/spreadsheets/change-columns.tsx';
import type { PreviewControls } from '#components/spreadsheets/import-flow.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import type { ImportResult } from '#lib/catalog/import/import-beers.ts';
import { plural } from '#lib/core/format.ts';

type Row = ImportResult['changes'][number];

function BeerTitle({ name, format }: Pick<Row, 'name' | 'format'>): ReactNode {
  return (
    <>
      {name}
      <span className="block font-normal text-muted">{format}</span>
    </>
  );
}

const keyOf = ({ row, format }: Pick<Row, 'row' | 'format'>): string => `${row} ${format}`;

const COLUMNS: Column<Row>[] = [
  { header: 'Beer', cell: (row) => <BeerTitle {...row} /> },
  ...changeColumns(['name', 'container', 'pack size']),
];

const KEPT_COLUMNS: Column<ImportResult['keptStock'][number]>[] = [
  { header: 'Beer', cell: (row) => <BeerTitle {...row} /> },
  { header: 'Row', cell: ({ row }) => row },
  { header: 'In the file', align: 'right', cell: ({ inFile }) => inFile },
  { header: 'Stays at', align: 'right', cell: ({ stock }) => stock },
];

type PreviewProps = PreviewControls<{ overwriteStock: boolean }> & { result: ImportResult };

function KeptStock({ result: { kept, keptStock }, options: { overwriteStock }, setOptions }: PreviewProps): ReactNode {
  if (kept === 0 && !overwriteStock) return null;
  return (
    <div className="space-y-3">
      <CheckboxField
        label="I have just counted: use the file’s stock figures"
        hint="Otherwise a figure that is the same as in an earlier export or import leaves newer stock alone. Stock from batches is always left alone."
        checked={overwriteStock}
        onChange={({ target }) => setOptions({ overwriteStock: target.checked })}
      />
      {kept > 0 && <DataTable label="Stock that is kept" columns={KEPT_COLUMNS} rows={keptStock} rowKey={keyOf} />}
    </div>
  );
}

export function ImportPreview(props: PreviewProps): ReactNode {
  const { created, updated, unchanged, skipped, newBeers, newContainers, changes, notes } = props.result;
  const facts = [
    unchanged > 0 && `${plural(unchanged, 'format stays as it is', 'formats stay as they are')}.`,
    created + updated + unchanged + skipped === 0 && 'The file has no beers under its headings.',
    newBeers > 0 && `${plural(newBeers, 'new beer')} will stay out of the shop until you publish.`,
    newContainers.length > 0 && `New containers: ${newContainers.join(', ')}.`,
    ...notes,
  ].filter(Boolean);
  const lines = facts.map((fact, index) => <p key={index}>{fact}</p>);
  if (changes.length === 0)
    return (
      <>
        <Notice role="status" title="Nothing to change">
          {lines}
        </Notice>
        <KeptStock {...props} />
      </>
    );
  return (
    <>
      <Notice
        role="status"
        tone="accent"
        title={`${plural(created, 'format')} to add, ${updated.toLocaleString('en-GB')} to change`}
        action={props.confirm(`Import ${plural(created + updated, 'format')}`)}
      >
        {lines}
      </Notice>
      <KeptStock {...props} />
      <DataTable label="What will change" columns={COLUMNS} rows={changes} rowKey={keyOf} />
      {created + updated > changes.length && (
        <p className="text-sm text-muted">And {plural(created + updated - changes.length, 'more format')}.</p>
      )}
    </>
  );
}
