/** Describes one column that an import understands. */
interface ColumnSpec {
  /** This names the column where the user chooses it. */
  label: string;
  /** Recognises a heading. A pattern sees it reduced to lower-case letters and digits, and a function sees it whole. */
  heading: RegExp | ((heading: string) => boolean);
  /**
   * A column with a subject may appear many times, once for each subject, as a price does for each format. `of` finds
   * the subject in a heading.
   */
  subject?: { label: string; of: (heading: string) => string };
  /** Says why the cells under this heading cannot be used, as when they are in euros. It continues "The column …". */
  unfit?: (heading: string) => string | undefined;
  /** In this column, "n/a" and "-" are text. In any other, they are blanks. */
  literal?: boolean;
  /** Where this is the last column, any cells beyond it are part of it, because some programs do not quote commas. */
  runsOn?: boolean;
}

/** An import describes its table with this, and gets heading detection, column choices and their memory in return. */
export interface TableSpec<Column extends string> {
  /** This is stored with a team's remembered choices, so it must not change. */
  kind: string;
  columns: Record<Column, ColumnSpec>;
  /** This replaces `MAX_ROWS` for a text file. */
  maxRows?: number;
  /** A file that has this heading needs no other. Otherwise it takes two to show that a row is the headings. */
  enoughAlone?: Column;
  /** Lists the columns whose headings are to be passed over, given all that were found and those that a user chose. */
  passOver?(found: Set<Column>, chosen: Set<Column>): Column[];
}

export const columnsOf = <Column extends string>(spec: TableSpec<Column>): Column[] =>
  Object.keys(spec.columns) as Column[];
