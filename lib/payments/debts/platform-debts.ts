import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db, transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, money } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR, sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { matchingSql } from '#lib/core/search/filters.ts';
import { readSearch } from '#lib/core/search/read-search.ts';
import { Prisma } from '#prisma/client/client.ts';
import { debtLimitOf, enqueueDebtRecovery, lockDebtAccount, UNSETTLED_PAYMENTS } from './debt-account.ts';
import { debtAmounts } from './get-debt.ts';

const limit = money(MAX_PAYMENT_MINOR);

const breweryDebt = z.object({
  teamId: z.string(),
  teamName: z.string(),
  ...debtAmounts,
  limitMinor: z.int(),
  hasOwnLimit: z.boolean(),
});

export const listDebts = defineOperation({
  route: 'GET /platform/debts',
  summary: 'List what breweries owe the platform, those with waiting refunds first',
  description:
    'Without `search`, it lists the breweries that owe money, have a refund waiting or have a limit of their own. ' +
    'With it, any brewery that has a Stripe account can be found. The totals are of the breweries that match.',
  access: platformStaff,
  input: z.object({ ...paging, search: listFields.search }),
  output: pageOf(breweryDebt).extend({ ...debtAmounts, defaultLimitMinor: z.int() }),
  async run({ input }) {
    const terms = await readSearch(input.search, [
      { table: 'Team', where: Prisma.sql`s."stripeAccountId" IS NOT NULL` },
    ]);
    const wanted =
      terms.length > 0
        ? Prisma.sql`t."stripeAccountId" IS NOT NULL AND ${Prisma.join(
            terms.map((term) => matchingSql('t', term)),
            ' AND ',
          )}`
        : Prisma.sql`debt.owed > 0 OR debt.waiting > 0 OR a."limitMinor" IS NOT NULL`;
    const { debtLimitMinor } = await db().platformSettings.findFirstOrThrow();
    const breweries = await db().$queryRaw<z.output<typeof breweryDebt>[]>`
      SELECT t.id AS "teamId", t.name AS "teamName", coalesce(debt.owed, 0) AS "owedMinor", coalesce(debt.waiting, 0) AS "waitingMinor",
        coalesce(a."limitMinor", ${debtLimitMinor}::int) AS "limitMinor", a."limitMinor" IS NOT NULL AS "hasOwnLimit"
      FROM "Team" t LEFT JOIN "DebtAccount" a ON a."teamId" = t.id LEFT JOIN (
        SELECT "teamId", sum("owedMinor")::float8 AS owed, sum("waitingMinor")::float8 AS waiting
        FROM ${UNSETTLED_PAYMENTS} unsettled GROUP BY 1
      ) debt ON debt."teamId" = t.id
      WHERE ${wanted} ORDER BY "waitingMinor" DESC, "owedMinor" DESC, t.name, t.id`;
    const { skip, take } = pageWindow(input);
    return {
      ...toPage(input, breweries.length, breweries.slice(skip, skip + take)),
      owedMinor: sumOf(breweries, (brewery) => brewery.owedMinor),
      waitingMinor: sumOf(breweries, (brewery) => brewery.waitingMinor),
      defaultLimitMinor: debtLimitMinor,
    };
  },
});

const changeInWords = (what: string, fromMinor: number, toMinor: number): string[] =>
  fromMinor === toMinor ? [] : [`Changed ${what} from ${formatMoney(fromMinor)} to ${formatMoney(toMinor)}`];

export const setDefaultDebtLimit = defineOperation({
  route: 'PUT /platform/debt-limit',
  summary: 'Set the most that a brewery may owe for refunds, unless it has a limit of its own',
  description: 'Waiting refunds that now fit go ahead by themselves.',
  access: superUser,
  input: z.object({ limitMinor: limit }),
  output: z.object({ limitMinor: z.int() }),
  async run({ input: { limitMinor } }) {
    await transaction(async (tx) => {
      const [{ before }] = await tx.$queryRaw<[{ before: number }]>`
        SELECT "debtLimitMinor" AS before FROM "PlatformSettings" FOR NO KEY UPDATE`;
      await tx.platformSettings.updateMany({ data: { debtLimitMinor: limitMinor } });
      await auditPlatform(tx, 'money', ...changeInWords('the default debt limit', before, limitMinor));
      await enqueueDebtRecovery(tx, 'all');
    });
    return { limitMinor };
  },
});

export const setBreweryDebtLimit = defineOperation({
  route: 'PUT /platform/teams/:teamId/debt-limit',
  summary: 'Set the most that one brewery may owe for refunds',
  description: 'Its balance is checked again, and waiting refunds that now fit go ahead by themselves.',
  access: superUser,
  input: z.object({ teamId: id, limitMinor: limit.nullable().describe("Null for the platform's default") }),
  output: z.object({ limitMinor: z.int().describe('The limit that now applies') }),
  run: ({ input: { teamId, limitMinor } }) =>
    transaction(async (tx) => {
      const team = await tx.team.findUnique({ where: { id: teamId }, select: { name: true } });
      if (!team) throw notFound('team');
      await lockDebtAccount(tx, teamId);
      const before = await debtLimitOf(tx, teamId);
      await tx.debtAccount.update({ where: { teamId }, data: { limitMinor } });
      const after = await debtLimitOf(tx, teamId);
      await auditPlatform(tx, 'money', ...changeInWords(`the debt limit of ${team.name}`, before, after));
      await enqueueDebtRecovery(tx, [teamId]);
      return { limitMinor: after };
    }),
});
