import type { ReactNode } from 'react';
import { ExportLink } from '#components/spreadsheets/export-link.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Section } from '#components/ui/section.tsx';

const HEADINGS = ['name', 'contact', 'phone', 'site', 'address', 'town', 'postcode', 'terms'];
const EXAMPLES = [
  ['The Swan', 'Jo Birkett', '01632 960101', '', '4 Quay Street', 'Lancaster', 'LA1 1HS', '30 days'],
  ['Fell Inns', 'Sam Dhillon', '01632 960102', 'The Drovers', '12 Highgate', 'Kendal', 'LA9 4SX', 'End of month'],
  ['Fell Inns', '', '', 'The Woolpack', '3 Market Place', 'Settle', 'BD24 9EJ', ''],
];
const COLUMNS = HEADINGS.map((header, index): Column<string[]> => ({ header, cell: (row) => row[index] }));

export function ImportHelp({ teamId }: { teamId: string }): ReactNode {
  return (
    <Section
      title="What the file looks like"
      description="A row for each client, or for each of its sites. Only the name is needed. It can also have an email, account code, billing address, price list, credit limit, licence and notes. A blank cell leaves a value as it is."
      actions={
        <ExportLink of="clients" query={{ teamId }}>
          Start from your clients
        </ExportLink>
      }
    >
      <DataTable label="An example" columns={COLUMNS} rows={EXAMPLES} rowKey={(row) => row.join()} />
    </Section>
  );
}
