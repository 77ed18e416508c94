import type { ReactNode } from 'react';
import { ExportLink } from '#components/spreadsheets/export-link.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Section } from '#components/ui/section.tsx';

const HEADINGS = ['name', 'style', 'abv', 'container', 'pack size', 'price', 'stock', 'sku'];
const EXAMPLES = [
  ['Harbour Pale', 'Pale ale', '4.2%', 'Firkin', '1', '£92.00', '12', 'HP-F'],
  ['Harbour Pale', 'Pale ale', '4.2%', '440 ml can', '24', '£46.50', '40', 'HP-24'],
];
const COLUMNS = HEADINGS.map((header, index): Column<string[]> => ({ header, cell: (row) => row[index] }));

export function ImportHelp({ teamId }: { teamId: string }): ReactNode {
  return (
    <Section
      title="What the file looks like"
      description="A row for each format, as here, or a row for each beer with a column of prices for each format. Prices are for one pack, before VAT. You can add the columns vegan, gluten free and unfined (yes or no), and coupler. A blank cell leaves a value as it is."
      actions={
        <ExportLink of="beers" query={{ teamId, details: 'true' }}>
          Start from your beers
        </ExportLink>
      }
    >
      <DataTable label="An example" columns={COLUMNS} rows={EXAMPLES} rowKey={(row) => row.join()} />
    </Section>
  );
}
