import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { dateRange, timesBetween } from '#lib/core/date-range.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { csvReply, localTime, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { DocumentKind, OrderStatus } from '#prisma/client/enums.ts';
import { totalOf } from './documents/content.ts';
import { grossOf, type Charge } from './pricing.ts';

const include = {
  lines: { where: { quantity: { gt: 0 } }, orderBy: { position: 'asc' } },
  refunds: { where: { order: { paymentMethod: 'account' } }, select: { amountMinor: true } },
  accountEntries: {
    where: { kind: 'invoice' },
    select: { asDebit: { select: { amountMinor: true, credit: { select: { orderId: true } } } } },
  },
  payment: { select: { capturedMinor: true, refundedMinor: true, feeMinor: true, hubShareMinor: true } },
  buyer: { select: { name: true, email: true } },
  client: { select: { contactName: true, email: true } },
  documents: {
    select: { kind: true, number: true, bookEntries: { select: { date: true, netMinor: true, vatMinor: true } } },
    orderBy: { sequence: 'asc' },
  },
} satisfies Prisma.OrderInclude;

type Row = Prisma.OrderGetPayload<{ include: typeof include }>;

const STATUS_WORDS: Record<OrderStatus, string> = {
  pending: 'unpaid',
  review: 'to accept',
  accepted: 'accepted',
  paid: 'paid',
  cancelled: 'cancelled',
};

const place = z.object({ city: z.string(), postcode: z.string() });

const creditedMinor = (order: Row): number => sumOf(order.refunds, (refund) => refund.amountMinor);

/** On account, this is the part of the invoice that receipts, and credit from other orders, have paid. */
function paidMinor({ id, payment, accountEntries }: Row): number {
  const allocations = accountEntries.flatMap((invoice) => invoice.asDebit);
  return (
    payment?.capturedMinor ?? sumOf(allocations, ({ credit, amountMinor }) => (credit.orderId === id ? 0 : amountMinor))
  );
}

const ofKind = ({ documents }: Row, wanted: DocumentKind): Row['documents'] =>
  documents.filter(({ kind }) => kind === wanted);

/** Adds up documents as the books have them, where a credit note is negative and a cancelled one comes to nothing. */
const booked = (documents: Row['documents']): Charge => totalOf(documents.flatMap((one) => one.bookEntries));

const columns = (timeZone: string): CsvColumns<Row> => ({
  order: (order) => order.number,
  placed: (order) => localTime(order.placedAt, timeZone),
  status: (order) => STATUS_WORDS[order.status],
  dispatch: (order) => (order.soldAt ? order.dispatchStatus : null),
  customer: (order) => order.businessName,
  contact: (order) => order.buyer?.name ?? order.client?.contactName ?? null,
  email: (order) => order.buyer?.email ?? order.client?.email ?? null,
  town: (order) => place.parse(order.deliveryAddress).city,
  postcode: (order) => place.parse(order.deliveryAddress).postcode,
  items: (order) => order.lines.map((line) => `${line.quantity} × ${line.beerName} (${line.format})`).join('; '),
  goods: (order) => pounds(order.subtotalMinor),
  deposits: (order) => pounds(order.depositMinor),
  delivery: (order) => pounds(order.deliveryMinor),
  vat: (order) => pounds(order.vatMinor),
  total: (order) => pounds(order.totalMinor),
  paid: (order) => pounds(paidMinor(order)),
  refunded: (order) => pounds(order.payment?.refundedMinor ?? creditedMinor(order)),
  'platform fee': (order) => pounds(order.payment?.feeMinor ?? 0),
  'kept for the hub': (order) => pounds(order.payment?.capturedMinor ? order.payment.hubShareMinor : 0),
  'purchase order': (order) => order.purchaseOrder,
  'paid on': (order) => localTime(order.paidAt, timeZone),
  'payment method': (order) => order.paymentMethod,
  due: (order) => order.dueDate,
  outstanding: (order) => pounds(order.outstandingMinor),
  invoice: (order) => ofKind(order, 'invoice')[0]?.number,
  'invoice date': (order) => ofKind(order, 'invoice')[0]?.bookEntries[0]?.date,
  'credit notes': (order) =>
    ofKind(order, 'credit_note')
      .map(({ number, bookEntries }) => (bookEntries.length > 1 ? `${number} (cancelled)` : number))
      .join('; '),
  'vat refunded': (order) => pounds(0 - booked(ofKind(order, 'credit_note')).vatMinor),
  'net after refunds': (order) => pounds(booked(order.documents).netMinor),
  'vat after refunds': (order) => pounds(booked(order.documents).vatMinor),
  'total after refunds': (order) => pounds(grossOf(booked(order.documents))),
});

export const exportOrders = defineOperation({
  route: 'GET /orders/export',
  summary: 'Download the orders placed between two days as CSV',
  description:
    "Both days are included, in the team's time zone. A row an order, oldest first, in pounds. `vat` and `total` are as ordered, and the last three columns are what its invoice comes to less its credit notes. For a VAT return use `GET /documents/export`, which goes by the date of each document.",
  access: teamMember,
  rateLimit: [RATES.exports],
  input: z.object({ teamId: id, ...dateRange }),
  output: rawReply('text/csv'),
  run({ input, team }) {
    const where = { teamId: team.id, placedAt: { not: null, ...timesBetween(input, team.timeZone) } };
    const after = (last?: Row): Prisma.OrderWhereInput =>
      last?.placedAt
        ? { placedAt: { gte: last.placedAt }, NOT: { placedAt: last.placedAt, number: { lte: last.number } } }
        : {};
    return csvReply<Row>({
      name: [team.slug, 'orders', input.from, input.to && `to ${input.to}`],
      columns: columns(team.timeZone),
      fetchRows: (last, take) =>
        db().order.findMany({
          where: { ...where, AND: after(last) },
          include,
          orderBy: [{ placedAt: 'asc' }, { number: 'asc' }],
          take,
        }),
    });
  },
});
