export const IGNORE = 'ignore';

/** What a user says a column is. A null column is not imported. */
export interface Choice<Column extends string = string> {
  column: Column | null;
  subject?: string;
}

/** Writes a choice as the API takes it and the database keeps it: `price`, `format price:30 L keg` or `ignore`. */
export function writeChoice({ column, subject }: Choice): string {
  return column && subject ? `${column}:${subject}` : (column ?? IGNORE);
}

/** Returns undefined if the text names none of these columns. */
export function readChoice<Column extends string>(text: string, columns: Column[]): Choice<Column> | undefined {
  if (text === IGNORE) return { column: null };
  const [name, ...subject] = text.split(':');
  const column = columns.find((candidate) => candidate === name);
  return column && { column, subject: subject.join(':').trim() || undefined };
}
