import { PrismaPg } from '@prisma/adapter-pg';
import { ColumnTypeEnum, type SqlDriverAdapter } from '@prisma/driver-adapter-utils';
import pg from 'pg';

const TYPE_ID = { char: 18, text: 25, nameArray: 1003, textArray: 1009 };

const parseTextArray = pg.types.getTypeParser(TYPE_ID.textArray) as (text: string) => string[];

/**
 * Prisma's pg adapter, taught the two types of PostgreSQL's catalog that it cannot read by itself and that the
 * schema engine asks for: "char" and name[].
 */
export class CatalogAdapter extends PrismaPg {
  readonly #charColumns = new WeakMap<unknown[], number[]>();

  constructor(pool: pg.Pool) {
    super(pool);
    const query = pool.query.bind(pool);
    Object.assign(pool, {
      query: async (config: pg.QueryArrayConfig, values?: unknown[]) => this.#asText(await query(config, values)),
    });
  }

  #asText(result: pg.QueryArrayResult<unknown[]>): pg.QueryArrayResult<unknown[]> {
    const charColumns: number[] = [];
    for (const [column, field] of result.fields.entries()) {
      if (field.dataTypeID === TYPE_ID.char) {
        field.dataTypeID = TYPE_ID.text;
        charColumns.push(column);
      } else if (field.dataTypeID === TYPE_ID.nameArray) {
        field.dataTypeID = TYPE_ID.textArray;
        for (const row of result.rows) {
          const value = row[column];
          if (typeof value === 'string') row[column] = parseTextArray(value);
        }
      }
    }
    this.#charColumns.set(result.rows, charColumns);
    return result;
  }

  override async connect(): ReturnType<PrismaPg['connect']> {
    const adapter = await super.connect();
    const queryRaw: SqlDriverAdapter['queryRaw'] = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      // The engine panics if these arrive as text.
      for (const column of this.#charColumns.get(result.rows) ?? []) {
        result.columnTypes[column] = ColumnTypeEnum.Character;
      }
      return result;
    };
    return adapter;
  }
}
