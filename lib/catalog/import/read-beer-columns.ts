import { teamManager } from '#lib/accounts/access.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { describeColumns, fileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import { tableInput, uploadTransport } from '#lib/core/spreadsheets/import-fields.ts';
import { loadLayouts } from '#lib/core/spreadsheets/remembered-layouts.ts';
import { BEER_TABLE } from './columns.ts';

export const readBeerColumns = defineOperation({
  route: 'POST /beers/import/columns',
  summary: "List a spreadsheet's columns, and what an import of beers would take each to be",
  description: 'Nothing is stored. Correct it with the `columns` and `headingRow` of the import.',
  transport: uploadTransport(tableInput),
  access: teamManager,
  input: tableInput,
  output: fileColumns,
  async run({ input, team }) {
    return describeColumns(input.file, BEER_TABLE, { ...input, layouts: await loadLayouts(team.id, BEER_TABLE.kind) });
  },
});
