import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { runSql } from '#lib/core/db.ts';
import { downloadReply, type Chunks } from '#lib/core/download-reply.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { selectList } from '#lib/core/select-list.ts';
import { csvChunks, pounds } from '#lib/core/spreadsheets/csv-reply.ts';
import { Prisma } from '#prisma/client/client.ts';
import { linesIn, PERIOD_RULE, periodInput, periodName, type Period } from './entries.ts';

const beerVolume = z
  .object({
    beerId: z.string(),
    name: z.string(),
    abv: z.number().nullable().describe('In per cent, when it was ordered. A beer has a row for each strength'),
    invoicedMl: z.int(),
    creditedMl: z.int().describe('Beer that credit notes list, less those cancelled. Normally negative'),
    volumeMl: z.int().describe('The two together'),
    draughtMl: z.int().describe('The part of `volumeMl` in kegs and casks'),
    alcoholMl: z.int().nullable().describe('The pure alcohol in `volumeMl`'),
    netMinor: z.int().describe('Before VAT. Refunds that name no beer are not in it'),
  })
  .meta({ id: 'BeerVolume' });

export type BeerVolume = z.output<typeof beerVolume>;

function volumesOf(period: Period): Promise<BeerVolume[]> {
  const volume = (condition = 'true'): Prisma.Sql =>
    Prisma.raw(
      `COALESCE(sum(side.sign * line.quantity::bigint * sold."packSize" * sold."volumeMl") FILTER (WHERE ${condition}), 0)::float8`,
    );
  const fields = selectList<BeerVolume>({
    beerId: Prisma.sql`beer.id`,
    name: Prisma.sql`beer.name`,
    abv: Prisma.sql`sold.abv`,
    invoicedMl: volume("document.kind = 'invoice'"),
    creditedMl: volume("document.kind = 'credit_note'"),
    volumeMl: volume(),
    draughtMl: volume(`sold."containerType" IN ('keg', 'cask')`),
    alcoholMl: Prisma.sql`round(${volume()} * sold.abv / 100)`,
    netMinor: Prisma.sql`sum(side.sign * line."netMinor")::float8`,
  });
  const joins = Prisma.sql`
    JOIN "OrderLine" sold ON sold.id = CASE WHEN line.key LIKE 'goods:%' THEN split_part(line.key, ':', 2)::uuid END
    JOIN "Variant" variant ON variant.id = sold."variantId" JOIN "Beer" beer ON beer.id = variant."beerId"`;
  return runSql<BeerVolume[]>(
    Prisma.sql`SELECT ${fields} ${linesIn(period, joins)} GROUP BY beer.id, sold.abv ORDER BY beer."sortName", beer.id, sold.abv`,
    { prepare: false },
  );
}

export async function* litresCsv(period: Period): Chunks {
  yield* csvChunks<BeerVolume>(
    {
      beer: (row) => row.name,
      abv: (row) => row.abv,
      'litres invoiced': (row) => row.invoicedMl / 1000,
      'litres credited': (row) => row.creditedMl / 1000,
      litres: (row) => row.volumeMl / 1000,
      'litres in kegs and casks': (row) => row.draughtMl / 1000,
      'litres of alcohol': ({ alcoholMl }) => alcoholMl && alcoholMl / 1000,
      net: (row) => pounds(row.netMinor),
    },
    [await volumesOf(period)],
  );
}

export const getLitresSold = defineOperation({
  route: 'GET /documents/litres',
  summary: "Add up the beer on a period's invoices and credit notes, by beer and strength",
  description: PERIOD_RULE,
  access: teamMember,
  rateLimit: [RATES.reports],
  input: periodInput,
  output: z.object({ beers: z.array(beerVolume) }),
  run: async ({ input }) => ({ beers: await volumesOf(input) }),
});

export const exportLitresSold = defineOperation({
  route: 'GET /documents/litres/export',
  summary: 'Download the litres sold in a period as CSV',
  description: PERIOD_RULE,
  access: teamMember,
  rateLimit: [RATES.exports],
  input: periodInput,
  output: rawReply('text/csv'),
  run: ({ input, team }) => downloadReply(periodName(team.slug, 'litres', input), 'csv', litresCsv(input)),
});
