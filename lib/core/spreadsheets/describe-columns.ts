import { z } from 'zod';
import { assignColumns, DECIDERS } from './assign-columns.ts';
import { findTable } from './find-table.ts';
import { headingText, letterOf } from './headings.ts';
import { MAX_TITLE_ROWS } from './limits.ts';
import type { TableOptions } from './read-table.ts';
import { columnsOf, type TableSpec } from './table-spec.ts';

const SAMPLES = 3;

export const fileColumns = z.object({
  headingRow: z.int().describe('0 if there are no headings'),
  columns: z.array(
    z.object({
      letter: z.string(),
      heading: z.string(),
      samples: z.array(z.string()),
      column: z.string().nullable().describe('What it would be imported as. Null if it would be ignored.'),
      subject: z.string().optional(),
      by: z.enum(DECIDERS),
    }),
  ),
  options: z
    .array(z.object({ column: z.string(), label: z.string(), subjectLabel: z.string().optional() }))
    .describe('What a column can be. One with a `subjectLabel` can repeat, and is chosen as `column:subject`.'),
});

export type FileColumns = z.output<typeof fileColumns>;

/** Lists a file's columns for the user to check. It works on a file that `readTable` would refuse for its headings. */
export async function describeColumns<Column extends string>(
  file: Blob,
  spec: TableSpec<Column>,
  { columns = {}, headingRow, layouts = [] }: TableOptions,
): Promise<FileColumns> {
  const found = await findTable(file, spec, layouts, headingRow);
  const top = found.rows.slice(found.headingRow, found.headingRow + MAX_TITLE_ROWS);
  const described = assignColumns(spec, found.headings, columns, layouts).map((one) => {
    const samples = [...new Set(top.map((row) => headingText(row[one.index])))].filter(Boolean).slice(0, SAMPLES);
    return { ...one, letter: letterOf(one.index), samples };
  });
  return {
    headingRow: found.headingRow,
    columns: described.filter(({ heading, samples }) => heading || samples.length > 0),
    options: columnsOf(spec).map((column) => {
      const { label, subject } = spec.columns[column];
      return { column, label, subjectLabel: subject?.label };
    }),
  };
}
