import { Prisma } from '#prisma/client/client.ts';

/** The columns of `Tables` that can fill a field of type `Value`, each written as `alias.column`. */
type ColumnOf<Tables, Value> = {
  [Alias in keyof Tables & string]: {
    [Column in keyof Tables[Alias] & string]: Tables[Alias][Column] extends Value ? `${Alias}.${Column}` : never;
  }[keyof Tables[Alias] & string];
}[keyof Tables & string];

type Sources<Row, Tables> = { [Field in keyof Row]-?: ColumnOf<Tables, Row[Field]> | Prisma.Sql };

/**
 * Builds the list that follows SELECT in a raw query, so that the compiler checks it against the type of its rows.
 * `Tables` gives the model behind each of the query's aliases. Every field of `Row` needs a source, which is either a
 * column of a fitting type, such as `'b.name'`, or an SQL expression. The compiler cannot check an expression's type.
 */
export function selectList<Row, Tables = object>(sources: NoInfer<Sources<Row, Tables>>): Prisma.Sql {
  return Prisma.join(
    Object.entries<string | Prisma.Sql>(sources).map(([field, source]) => {
      const value = typeof source === 'string' ? Prisma.raw(`${source.replace('.', '."')}"`) : source;
      return Prisma.sql`${value} AS ${Prisma.raw(`"${field}"`)}`;
    }),
    ', ',
  );
}
