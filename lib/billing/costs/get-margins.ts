import { z } from 'zod';
import { platformStaff } from '#lib/accounts/access.ts';
import type { FeeTerms } from '#lib/billing/fee.ts';
import { feeVatFrom, PLATFORM_VAT_BPS } from '#lib/billing/vat.ts';
import { dayOf, momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma } from '#prisma/client/client.ts';
import { cardCostOf } from './break-even.ts';

const MAX_MONTHS = 36;

const amounts = z.object({
  orders: z.int().describe('Card orders, and card payments of invoices'),
  salesMinor: z.int().describe('Captured, before refunds'),
  orderFeesMinor: z.int().describe("The platform's fees, less what refunds and lost disputes returned"),
  subscriptionsMinor: z.int().describe('Paid for plans, seats and assistant messages'),
  vatMinor: z.int().describe('The VAT within those two, which the platform owes'),
  cardFeesMinor: z.int().describe("Stripe's, on orders and on plan invoices"),
  disputeFeesMinor: z.int(),
  estimatedCharges: z.int().describe('Charges whose fee Stripe has not shown. They count at the expected card rate'),
});
const margin = amounts.extend({ marginMinor: z.int() });

type Amounts = z.output<typeof amounts>;
export type Margin = z.output<typeof margin>;
type Row = Partial<Amounts> & { month: string; planKey: string | null };

function addUp(rows: Row[]): Margin {
  const total = (field: keyof Amounts): number => sumOf(rows, (row) => row[field] ?? 0);
  const sums = Object.fromEntries(amounts.keyof().options.map((field) => [field, total(field)])) as Amounts;
  return {
    ...sums,
    marginMinor:
      sums.orderFeesMinor + sums.subscriptionsMinor - sums.vatMinor - sums.cardFeesMinor - sums.disputeFeesMinor,
  };
}

type CardFeeField = 'cardFeesMinor' | 'estimatedCharges';

/** Builds the two expressions that total Stripe's fees, for a table with a `stripeFeeMinor` column. */
function cardFeeSums(chargedMinor: Prisma.Sql, { percentBps, fixedMinor }: FeeTerms): Record<CardFeeField, Prisma.Sql> {
  return {
    cardFeesMinor: Prisma.sql`sum(coalesce("stripeFeeMinor", round(${chargedMinor}::numeric * ${percentBps}::int / 10000) + ${fixedMinor}::int))::float8`,
    estimatedCharges: Prisma.sql`count(*) FILTER (WHERE "stripeFeeMinor" IS NULL)::int`,
  };
}

/**
 * The fee that an order returned is the share of each refund and lost dispute, whether or not it has moved yet.
 * The ledger shows more when the fee was refunded in Stripe's dashboard. It also does after a refund has failed,
 * but then the platform has had that part back.
 */
function orderRows(from: Date, cardCost: FeeTerms, vatFrom: Date | null): Promise<Row[]> {
  const kept = Prisma.sql`sum("feeMinor" - greatest(booked.returned, shares.returned, 0))`;
  const taxed = Prisma.sql`coalesce(${kept} FILTER (WHERE "capturedAt" >= ${vatFrom}::timestamptz), 0)`;
  const sums = selectList<Omit<Amounts, 'subscriptionsMinor'>>({
    orders: Prisma.sql`count(*)::int`,
    salesMinor: Prisma.sql`sum("capturedMinor")::float8`,
    orderFeesMinor: Prisma.sql`${kept}::float8`,
    vatMinor: Prisma.sql`round(${taxed}::numeric * ${PLATFORM_VAT_BPS}::int / ${10_000 + PLATFORM_VAT_BPS}::int)::float8`,
    disputeFeesMinor: Prisma.sql`coalesce(sum("disputeFees"), 0)::float8`,
    ...cardFeeSums(Prisma.sql`"capturedMinor"`, cardCost),
  });
  return db().$queryRaw`
    WITH booked AS (
      SELECT "paymentId", min("bookedAt") FILTER (WHERE kind = 'capture') AS "capturedAt",
        CASE WHEN NOT bool_or(kind = 'refund_failure') THEN sum("amountMinor") FILTER (WHERE kind = 'fee_refund') END AS returned,
        sum("amountMinor") FILTER (WHERE kind = 'dispute_fee') AS "disputeFees"
      FROM "LedgerEntry"
      WHERE "bookedAt" >= ${from} AND kind IN ('capture', 'fee_refund', 'refund_failure', 'dispute_fee')
      GROUP BY "paymentId"
    ), shares AS (
      SELECT "paymentId", sum("feeShareMinor") AS returned FROM (
        SELECT "paymentId", "feeShareMinor" FROM "Refund" WHERE status IN ('pending', 'succeeded')
        UNION ALL SELECT "paymentId", "feeShareMinor" FROM "Dispute" WHERE outcome = 'lost'
      ) share GROUP BY "paymentId"
    )
    SELECT to_char("capturedAt" AT TIME ZONE ${DEFAULT_TIME_ZONE}, 'YYYY-MM') AS month, "planKey", ${sums}
    FROM booked JOIN "Payment" ON id = booked."paymentId" LEFT JOIN shares USING ("paymentId")
    WHERE "capturedAt" IS NOT NULL
    GROUP BY 1, 2`;
}

function invoiceRows(from: Date, cardCost: FeeTerms): Promise<Row[]> {
  const sums = selectList<Pick<Amounts, 'subscriptionsMinor' | 'vatMinor' | CardFeeField>>({
    subscriptionsMinor: Prisma.sql`sum("paidMinor")::float8`,
    vatMinor: Prisma.sql`sum(round("vatMinor"::numeric * "paidMinor" / greatest("totalMinor", 1)))::float8`,
    ...cardFeeSums(Prisma.sql`"paidMinor"`, cardCost),
  });
  return db().$queryRaw`
    SELECT to_char("createdAt" AT TIME ZONE ${DEFAULT_TIME_ZONE}, 'YYYY-MM') AS month, "planKey", ${sums}
    FROM "BillingInvoice" WHERE "createdAt" >= ${from} AND "paidMinor" > 0
    GROUP BY 1, 2`;
}

function startOfRange(months: number): Date {
  const first = new Date(`${dayOf(now(), DEFAULT_TIME_ZONE).slice(0, 7)}-01`);
  first.setUTCMonth(first.getUTCMonth() - months + 1);
  return momentOf(first.toISOString().slice(0, 10), DEFAULT_TIME_ZONE);
}

const planMargins = z.array(
  margin.extend({
    planKey: z.string().nullable().describe('Null for old orders whose plan is not known'),
    planName: z.string(),
  }),
);

export const getMargins = defineOperation({
  route: 'GET /platform/margins',
  summary: "Get the platform's fees, what Stripe charged it and the margin, by month and plan",
  description:
    "An order counts in the month of its capture, by UK time, along with its later refunds and disputes. A plan invoice counts in the month of its date. Stripe's separate charges for Connect and Billing are left out.",
  access: platformStaff,
  input: z.object({ months: z.int().min(1).max(MAX_MONTHS).default(12).describe('Counting this one') }),
  output: z.object({
    total: margin,
    plans: planMargins,
    months: z
      .array(margin.extend({ month: z.string().describe('Such as 2026-11'), plans: planMargins }))
      .describe('Newest first, leaving out those with no payments'),
  }),
  async run({ input }) {
    const from = startOfRange(input.months);
    const settings = await db().platformSettings.findFirstOrThrow();
    const cardCost = cardCostOf(settings);
    const [orders, invoices, plans] = await Promise.all([
      orderRows(from, cardCost, feeVatFrom(settings)),
      invoiceRows(from, cardCost),
      db().plan.findMany({ orderBy: [{ priceMinor: 'asc' }, { key: 'asc' }] }),
    ]);
    const byPlan = (rows: Row[]): z.input<typeof planMargins> =>
      [...plans, { key: null, name: 'Not recorded' }].flatMap(({ key, name }) => {
        const own = rows.filter((row) => row.planKey === key);
        return own.length > 0 ? { planKey: key, planName: name, ...addUp(own) } : [];
      });
    const rows = [...orders, ...invoices];
    return {
      total: addUp(rows),
      plans: byPlan(rows),
      months: [...Map.groupBy(rows, (row) => row.month)]
        .toSorted(([one], [other]) => other.localeCompare(one))
        .map(([month, own]) => ({ month, ...addUp(own), plans: byPlan(own) })),
    };
  },
});
