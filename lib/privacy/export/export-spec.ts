import type { Prisma } from '#prisma/client/client.ts';

type ColumnOf<Table extends Prisma.ModelName> = keyof Prisma.TypeMap['model'][Table]['payload']['scalars'] & string;

export interface TableExport<Column extends string = string> {
  /** An SQL condition on the table's rows, in which `$1` is the id of the team or the user. */
  where: string;
  /** Name the columns of a table that also holds what is someone else's, so that a new one stays out. */
  only?: Column[];
  omit?: Column[];
  /** Rows read at once. Lower it for a table of files. */
  batchSize?: number;
}

export interface ExportSpec {
  tables: { [Table in Prisma.ModelName]?: TableExport<ColumnOf<Table>> };
  /** The tables that are not exported, each under the reason. The file lists them. */
  leftOut: Record<string, Prisma.ModelName[]>;
}

/** The condition that `column` names one of the rows of `table` that meet `where`. */
export function within(column: string, table: Prisma.ModelName, where: string, key: string = 'id'): string {
  return `"${column}" IN (SELECT "${key}" FROM "${table}" WHERE ${where})`;
}
