import { runSql } from '#lib/core/db.ts';
import type { JsonTime } from '#lib/core/fields.ts';
import { selectList } from '#lib/core/select-list.ts';
import {
  Prisma,
  type Dispute,
  type GroupOrder,
  type Order,
  type OrderEvent,
  type OrderLine,
  type Payment,
  type Refund,
  type RefundLine,
  type Team,
} from '#prisma/client/client.ts';
import { ORDER_BUYER } from './client/contact.ts';
import { DUE_OUT_DATE } from './order-filters.ts';
import type { Order as ApiOrder } from './schemas.ts';

/** A record that was read as JSON has text in place of each Date. */
type Json<Row> = {
  [Key in keyof Row]: Row[Key] extends Date ? JsonTime : Date extends Row[Key] ? JsonTime | null : Row[Key];
};

type PaymentRow = Omit<ApiOrder['payment'], 'refundableMinor'> &
  Pick<Payment, 'feeMinor' | 'hubShareMinor' | 'owedMinor'> & { netPayoutMinor: number | null };

interface Related extends Pick<ApiOrder, 'team' | 'buyer' | 'sharedDelivery'> {
  lines: Omit<ApiOrder['lines'][number], 'refundedQuantity' | 'refundedDepositQuantity'>[];
  events: Json<Pick<OrderEvent, 'type' | 'message' | 'actorName' | 'staffOnly' | 'at'>>[];
  payment: PaymentRow | null;
  writtenOffMinor: number;
  refunds: (Json<Refund> & { lines: RefundLine[] })[];
  disputes: Json<Dispute>[];
  undoDispatchUntil: JsonTime | null;
  dueOutDate: string | null;
  isFirstOrder: boolean;
  run: { id: string; date: string } | null;
}

export type OrderRow = Json<Order> & Related;

const { sql } = Prisma;

const TEAM_FIELDS = selectList<Related['team'], { t: Team }>({
  id: 't.id',
  slug: 't.slug',
  name: 't.name',
  colour: 't.colour',
  timeZone: 't.timeZone',
  contactEmail: 't.contactEmail',
  phone: 't.phone',
});

const SHARED_DELIVERY_FIELDS = selectList<NonNullable<Related['sharedDelivery']>, { g: GroupOrder }>({
  groupId: 'g.groupId',
  deliveryDate: 'g.deliveryDate',
  groupClaimStatus: 'g.groupClaimStatus',
  groupName: sql`(SELECT name FROM "Group" WHERE id = g."groupId")`,
  hubName: sql`(SELECT name FROM "Team" WHERE id = g."hubTeamId")`,
  isHub: sql`g."hubTeamId" IS NOT DISTINCT FROM o."teamId"`,
  dropOffDate: 'g.dropOffDate',
  hubContact: sql`(
    SELECT json_build_object(
      'address', array_remove(ARRAY["addressLine1", "addressLine2", city, postcode], NULL), 'phone', phone
    ) FROM "Team" WHERE id = g."hubTeamId"
  )`,
  awaitingPayment: sql`EXISTS (SELECT FROM "Order" WHERE "groupOrderId" = g.id AND status = 'pending')`,
  hasAcceptedPart: sql`EXISTS (SELECT FROM "Order" WHERE "groupOrderId" = g.id AND status IN ('accepted', 'paid'))`,
});

const LINE_FIELDS = selectList<Related['lines'][number], { l: OrderLine }>({
  id: 'l.id',
  variantId: 'l.variantId',
  beerName: 'l.beerName',
  format: 'l.format',
  sku: 'l.sku',
  unitPriceMinor: 'l.unitPriceMinor',
  vatRateBps: 'l.vatRateBps',
  orderedQuantity: 'l.orderedQuantity',
  quantity: 'l.quantity',
  unitDepositMinor: 'l.unitDepositMinor',
  depositVatRateBps: 'l.depositVatRateBps',
  netMinor: 'l.netMinor',
  vatMinor: 'l.vatMinor',
});

const EVENT_FIELDS = selectList<Related['events'][number], { e: Json<OrderEvent> }>({
  type: 'e.type',
  message: 'e.message',
  actorName: 'e.actorName',
  staffOnly: 'e.staffOnly',
  at: 'e.at',
});

// The ledger is asked, because whoever makes a refund in Stripe's dashboard chooses who bears it. A refund that waits
// for the brewery's funds is not owed until the platform sends it, so until then its uncollected part is taken off too.
const NET_PAYOUT = sql`CASE WHEN o."isAdjusted" AND o.status = 'paid' AND p."feeMinor" > 0 THEN (
  SELECT sum("breweryMinor") FROM "LedgerEntry" WHERE "paymentId" = o.id AND "teamId" = o."teamId" AND kind <> 'hub_payout'
) - p."owedMinor" - (
  SELECT coalesce(sum(r."amountMinor" - r."feeShareMinor" - (
    SELECT coalesce(sum(CASE WHEN a.kind = 'reversal' THEN a."amountMinor" ELSE -a."amountMinor" END), 0)
    FROM "PaymentAction" a WHERE a."paymentId" = o.id AND a."causeId" = r.id AND a.status = 'done' AND a.kind <> 'refund'
  )), 0) FROM "Refund" r WHERE r."orderId" = o.id AND r."waitingFor" = 'brewery_funds' AND NOT EXISTS (
    SELECT FROM "PaymentAction" a
    WHERE a."paymentId" = o.id AND a."causeId" = r.id AND a.kind = 'refund' AND a.status <> 'failed' AND NOT a."reverseTransfer"
  )
) END`;

const PAYMENT_FIELDS = selectList<PaymentRow, { p: Payment }>({
  paymentIntentId: 'p.paymentIntentId',
  state: 'p.state',
  card: 'p.card',
  declineMessage: 'p.declineMessage',
  heldMinor: sql`CASE WHEN o."placedAt" IS NOT NULL OR p.state IN ('held', 'captured') THEN p."amountMinor" ELSE 0 END`,
  capturedMinor: 'p.capturedMinor',
  refundedMinor: 'p.refundedMinor',
  feeMinor: 'p.feeMinor',
  hubShareMinor: 'p.hubShareMinor',
  owedMinor: 'p.owedMinor',
  netPayoutMinor: NET_PAYOUT,
  confirming: sql`(EXISTS (SELECT FROM "PaymentAction" WHERE "paymentId" = o.id AND status = 'pending') OR (
    o."isAdjusted" AND EXISTS (SELECT FROM "Refund" WHERE "orderId" = o.id AND status = 'requested' AND "waitingFor" IS NULL)
  ))`,
});

const RELATED_FIELDS = selectList<Related, { o: Order }>({
  team: sql`(SELECT one FROM (SELECT ${TEAM_FIELDS} FROM "Team" t WHERE t.id = o."teamId") one)`,
  buyer: ORDER_BUYER,
  sharedDelivery: sql`CASE WHEN o."groupOrderId" IS NOT NULL THEN (
    SELECT one FROM (SELECT ${SHARED_DELIVERY_FIELDS} FROM "GroupOrder" g WHERE g.id = o."groupOrderId") one
  ) END`,
  lines: sql`ARRAY(SELECT one FROM (SELECT ${LINE_FIELDS} FROM "OrderLine" l WHERE l."orderId" = o.id ORDER BY l.position) one)`,
  events: sql`ARRAY(SELECT one FROM (SELECT ${EVENT_FIELDS} FROM "OrderEvent" e WHERE e."orderId" = o.id ORDER BY e.id) one)`,
  payment: sql`(SELECT one FROM (SELECT ${PAYMENT_FIELDS} FROM "Payment" p WHERE p."orderId" = o.id) one)`,
  writtenOffMinor: sql`CASE WHEN o."dueDate" IS NULL THEN 0 ELSE (
    SELECT coalesce(-sum("amountMinor"), 0) FROM "AccountEntry" e
    WHERE e."orderId" = o.id AND e.kind = 'write_off' AND NOT EXISTS (SELECT FROM "AccountEntry" WHERE "reversesId" = e.id)
  ) END`,
  refunds: sql`ARRAY(SELECT one FROM (
    SELECT *, ARRAY(SELECT rl FROM "RefundLine" rl WHERE "refundId" = "Refund".id) AS lines
    FROM "Refund" WHERE o."isAdjusted" AND "orderId" = o.id ORDER BY id
  ) one)`,
  dueOutDate: DUE_OUT_DATE,
  isFirstOrder: sql`o.id IS NOT DISTINCT FROM (
    SELECT id FROM "Order" WHERE "clientId" = o."clientId" AND "placedAt" IS NOT NULL AND status <> 'cancelled'
    ORDER BY "placedAt", number LIMIT 1
  )`,
  run: sql`CASE WHEN o."dispatchStatus" IN ('waiting', 'dispatched') THEN (
    SELECT json_build_object('id', r.id, 'date', r.date) FROM "RunStop" s JOIN "Run" r ON r.id = s."runId"
    WHERE s.status = 'pending' AND (s."orderId" = o.id OR s."groupOrderId" = o."groupOrderId") AND r."teamId" = o."teamId"
    LIMIT 1
  ) END`,
  undoDispatchUntil: sql`CASE WHEN o."dispatchStatus" = 'dispatched' THEN (
    SELECT until FROM "UndoableDispatch" WHERE "orderId" = o.id
  ) END`,
  disputes: sql`ARRAY(SELECT d FROM "Dispute" d WHERE o."isAdjusted" AND "paymentId" = o.id ORDER BY id)`,
});

/**
 * Reads everything that the API shows of some orders. `numbers` is a query that selects their numbers, and the rows
 * come back in the same order. This is raw SQL, read as one JSON value, because Prisma's nested reads cost several
 * times as much for a page of orders.
 */
export async function readOrderRows(numbers: Prisma.Sql): Promise<OrderRow[]> {
  const [{ orders }] = await runSql<[{ orders: OrderRow[] }]>(sql`
    SELECT array_to_json(ARRAY(SELECT shown FROM (
      SELECT o.*, ${RELATED_FIELDS}
      FROM unnest(ARRAY(${numbers})) WITH ORDINALITY AS wanted (number, place) JOIN "Order" o USING (number) ORDER BY place
    ) shown)) AS orders`);
  return orders;
}
