import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { paidOrders, soldVariants } from '#lib/clients/sales.ts';
import { SALES_RULE } from '#lib/clients/vocabulary.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { timesBetween } from '#lib/core/date-range.ts';
import { runSql } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Beer, type Client } from '#prisma/client/client.ts';
import { splitPeriod, PERIODS, type Days } from './periods.ts';

const TOP = 5;

const takings = { salesMinor: z.int(), orderCount: z.int().describe('Without orders refunded in full') };
const span = z.object({ from: z.string(), to: z.string(), ...takings });
const topBeer = z.object({ id: z.string(), name: z.string(), colour: z.string(), units: z.int(), salesMinor: z.int() });
const topClient = z.object({ id: z.string(), name: z.string(), ...takings });

const sales = span
  .extend({
    period: z.enum(PERIODS),
    unit: z.enum(['day', 'week', 'month']),
    buckets: z.array(span),
    previous: span.describe('The same stretch of the period before'),
    topBeers: z.array(topBeer),
    topClients: z.array(topClient),
  })
  .meta({ id: 'Sales' });

export type Sales = z.output<typeof sales>;

function paidBetween(team: ActorTeam, days: Days): Prisma.Sql {
  const { gte, lt } = timesBetween(days, team.timeZone);
  return Prisma.sql`o."teamId" = ${team.id}::uuid AND o."soldAt" >= ${gte} AND o."soldAt" < ${lt}`;
}

type Takings = Pick<Sales, keyof typeof takings>;

const TAKINGS = selectList<Takings>({
  salesMinor: Prisma.sql`sum("salesMinor")::float8`,
  orderCount: Prisma.sql`count(*) FILTER (WHERE "salesMinor" > 0)::int`,
});

/** Adds up the sales from each of the sorted `firstDays` until the next one. A stretch without orders is left out. */
function salesFrom(team: ActorTeam, firstDays: string[], days: Days): Promise<(Takings & { day: string })[]> {
  return runSql(Prisma.sql`
    SELECT (${firstDays}::text[])[stretch] AS day, stretches.* FROM (
      SELECT width_bucket("soldAt", ARRAY(SELECT day::timestamp AT TIME ZONE ${team.timeZone} FROM unnest(${firstDays}::text[]) day)) AS stretch, ${TAKINGS}
      FROM ${paidOrders(paidBetween(team, days))} paid GROUP BY 1
    ) stretches`);
}

const TOP_BEER_FIELDS = selectList<z.output<typeof topBeer>, { b: Beer }>({
  id: 'b.id',
  name: 'b.name',
  colour: 'b.colour',
  units: Prisma.sql`sum(units)::int`,
  salesMinor: Prisma.sql`round(sum("salesMinor"))::float8`,
});

function topBeers(team: ActorTeam, days: Days): Promise<Sales['topBeers']> {
  return runSql(Prisma.sql`
    SELECT ${TOP_BEER_FIELDS}
    FROM ${soldVariants(paidBetween(team, days))} sold
    JOIN "Variant" v ON v.id = sold."variantId" JOIN "Beer" b ON b.id = v."beerId" AND b."teamId" = ${team.id}::uuid
    GROUP BY b.id ORDER BY "salesMinor" DESC, b.name LIMIT ${TOP}`);
}

const TOP_CLIENT_FIELDS = selectList<z.output<typeof topClient>, { c: Client; bought: Takings }>({
  id: 'c.id',
  name: 'c.name',
  salesMinor: 'bought.salesMinor',
  orderCount: 'bought.orderCount',
});

function topClients(team: ActorTeam, days: Days): Promise<Sales['topClients']> {
  return runSql(Prisma.sql`
    SELECT ${TOP_CLIENT_FIELDS}
    FROM (
      SELECT "clientId", ${TAKINGS} FROM ${paidOrders(paidBetween(team, days))} paid GROUP BY 1
      ORDER BY 2 DESC FETCH FIRST ${TOP} ROWS WITH TIES
    ) bought
    JOIN "Client" c ON c.id = bought."clientId"
    WHERE "salesMinor" > 0 ORDER BY "salesMinor" DESC, c.name LIMIT ${TOP}`);
}

export const getSales = defineOperation({
  route: 'GET /dashboard/sales',
  summary: "Get a brewery's sales over time, with its top beers and clients",
  description: `${SALES_RULE} A card order counts on the day it was paid, and an accepted order on account on the day it was placed, in the team's time zone.`,
  access: teamMember,
  input: z.object({
    teamId: id,
    period: z.enum(PERIODS).default('30d').describe('7 days, 30 days, 13 weeks or 12 months, ending today'),
  }),
  output: z.object({ sales }),
  async run({ input: { period }, team }) {
    const { unit, buckets, previous, ...whole } = splitPeriod(period, dayOf(now(), team.timeZone));
    const firstDays = [previous.from, addDays(previous.to, 1), ...buckets.map(({ from }) => from)];
    const [days, beers, clients] = await Promise.all([
      salesFrom(team, firstDays, { from: previous.from, to: whole.to }),
      topBeers(team, whole),
      topClients(team, whole),
    ]);
    const totalled = ({ from, to }: Days): z.input<typeof span> => {
      const within = days.filter(({ day }) => day >= from && day <= to);
      return {
        from,
        to,
        salesMinor: sumOf(within, (day) => day.salesMinor),
        orderCount: sumOf(within, (day) => day.orderCount),
      };
    };
    return {
      sales: {
        ...totalled(whole),
        period,
        unit,
        buckets: buckets.map(totalled),
        previous: totalled(previous),
        topBeers: beers,
        topClients: clients,
      },
    };
  },
});
