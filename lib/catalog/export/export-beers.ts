import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { LOOKS_LIKE_A_FRACTION, type BasicColumn, type DetailColumn } from '#lib/catalog/import/columns.ts';
import { newExportCode, recordExportedFigures } from '#lib/catalog/import/stock-figures.ts';
import { yesOrNo, type Trait } from '#lib/catalog/traits.ts';
import { COUPLER_NAMES } from '#lib/catalog/vocabulary.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { selectList } from '#lib/core/select-list.ts';
import { csvReply, pounds, type CsvValue } from '#lib/core/spreadsheets/csv-reply.ts';
import { Prisma, type Beer, type Container, type Variant } from '#prisma/client/client.ts';

type Row = Pick<Beer, 'name' | 'sortName' | 'style' | 'targetAbv' | Trait> &
  Pick<Container, 'coupler'> &
  Pick<Variant, 'id' | 'packSize' | 'priceMinor' | 'stock' | 'sku'> & { container: string };

const FIELDS = selectList<Row, { b: Beer; v: Variant; c: Container }>({
  name: 'b.name',
  sortName: 'b.sortName',
  style: 'b.style',
  targetAbv: 'b.targetAbv',
  isVegan: 'b.isVegan',
  isGlutenFree: 'b.isGlutenFree',
  isUnfined: 'b.isUnfined',
  container: 'c.name',
  coupler: 'c.coupler',
  id: 'v.id',
  packSize: 'v.packSize',
  priceMinor: 'v.priceMinor',
  stock: 'v.stock',
  sku: 'v.sku',
});

const COLUMNS: Record<BasicColumn, (row: Row) => CsvValue> = {
  name: (row) => row.name,
  style: (row) => row.style,
  abv: ({ targetAbv }) => (targetAbv && targetAbv < LOOKS_LIKE_A_FRACTION ? `${targetAbv}%` : targetAbv),
  container: (row) => row.container,
  'pack size': (row) => row.packSize,
  price: (row) => pounds(row.priceMinor),
  stock: (row) => row.stock,
  sku: (row) => row.sku,
};

const DETAIL_COLUMNS: Record<DetailColumn, (row: Row) => CsvValue> = {
  vegan: (row) => yesOrNo(row.isVegan),
  'gluten free': (row) => yesOrNo(row.isGlutenFree),
  unfined: (row) => yesOrNo(row.isUnfined),
  coupler: ({ coupler }) => coupler && COUPLER_NAMES[coupler],
};

function variantsAfter(teamId: string, last: Row | undefined, take: number): Promise<Row[]> {
  const after = last
    ? Prisma.sql`b."sortName" >= ${last.sortName} AND (b."sortName", c.name, v."packSize", v.id)
        > (${last.sortName}, ${last.container}, ${last.packSize}::int, ${last.id}::uuid)`
    : Prisma.sql`true`;
  return db().$queryRaw`
    SELECT ${FIELDS}
    FROM "Beer" b JOIN "Variant" v ON v."beerId" = b.id JOIN "Container" c ON c.id = v."containerId"
    WHERE b."teamId" = ${teamId}::uuid AND b."archivedAt" IS NULL AND v."archivedAt" IS NULL AND ${after}
    ORDER BY b."sortName", c.name, v."packSize", v.id
    LIMIT ${take}`;
}

export const exportBeers = defineOperation({
  route: 'GET /beers/export',
  summary: 'Download beers, prices and stock as CSV',
  description:
    'A row for each variant that is not archived. Prices are in pounds. The file imports back unchanged. Its name ends in a code by which an import knows its stock figures.',
  access: teamMember,
  rateLimit: [RATES.exports],
  input: z.object({
    teamId: id,
    details: z
      .boolean()
      .optional()
      .describe('Adds the columns `vegan`, `gluten free`, `unfined` and `coupler`, after the rest'),
  }),
  output: rawReply('text/csv'),
  run({ input, team }) {
    const code = newExportCode();
    return csvReply<Row>({
      name: [team.slug, 'beers', dayOf(now(), team.timeZone), code],
      columns: input.details ? { ...COLUMNS, ...DETAIL_COLUMNS } : COLUMNS,
      async fetchRows(last, take) {
        const rows = await variantsAfter(team.id, last, take);
        await recordExportedFigures(team.id, rows, code);
        return rows;
      },
    });
  },
});
