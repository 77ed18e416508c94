import { runSql } from '#lib/core/db.ts';
import type { JsonTime } from '#lib/core/fields.ts';
import {
  Prisma,
  type Dispute,
  type Order,
  type OrderEvent,
  type Payment,
  type Refund,
  type RefundLine,
} from '#prisma/client/client.ts';
import type { Order as Shown } from './schemas.ts';

/** A record as JSON carries it: its times are text. */
type Json<Row> = {
  [Key in keyof Row]: Row[Key] extends Date ? JsonTime : Date extends Row[Key] ? JsonTime | null : Row[Key];
};

export interface OrderRow extends Json<Order>, Pick<Shown, 'team' | 'buyer' | 'sharedDelivery'> {
  lines: Omit<Shown['lines'][number], 'refundedQuantity' | 'refundedDepositQuantity'>[];
  events: Json<Pick<OrderEvent, 'type' | 'message' | 'actorName' | 'staffOnly' | 'at'>>[];
  payment: Omit<Shown['payment'], 'refundableMinor'> & Pick<Payment, 'feeMinor' | 'hubShareMinor'>;
  refunds: (Json<Refund> & { lines: RefundLine[] })[];
  disputes: Json<Dispute>[];
}

/**
 * All that is shown of the orders whose numbers a query gives, in its order. It is SQL, read as one
 * JSON value, because Prisma's nested reads cost several times as much for a page of orders.
 */
export async function readOrderRows(numbers: Prisma.Sql): Promise<OrderRow[]> {
  const [{ orders }] = await runSql<[{ orders: OrderRow[] }]>(Prisma.sql`
    SELECT array_to_json(ARRAY(SELECT shown FROM (
      SELECT o.*,
        (SELECT t FROM (
          SELECT id, slug, name, colour, "timeZone", "contactEmail", phone FROM "Team" WHERE id = o."teamId"
        ) t) AS team,
        (SELECT u FROM (SELECT id, name, email FROM "User" WHERE id = o."buyerId") u) AS buyer,
        CASE WHEN o."groupOrderId" IS NOT NULL THEN (SELECT d FROM (
          SELECT "groupId", "deliveryDate", "groupClaimStatus",
            (SELECT name FROM "Group" WHERE id = g."groupId") AS "groupName",
            (SELECT name FROM "Team" WHERE id = g."hubTeamId") AS "hubName"
          FROM "GroupOrder" g WHERE id = o."groupOrderId"
        ) d) END AS "sharedDelivery",
        ARRAY(SELECT l FROM (
          SELECT id, "variantId", "beerName", format, sku, "unitPriceMinor", "vatRateBps", "orderedQuantity", quantity,
            "unitDepositMinor", "depositVatRateBps", "netMinor", "vatMinor"
          FROM "OrderLine" WHERE "orderId" = o.id ORDER BY position
        ) l) AS lines,
        ARRAY(SELECT e FROM (
          SELECT type, message, "actorName", "staffOnly", at FROM "OrderEvent" WHERE "orderId" = o.id ORDER BY id
        ) e) AS events,
        (SELECT p FROM (
          SELECT "paymentIntentId", state, card, "declineMessage", "amountMinor" AS "heldMinor", "capturedMinor",
            "refundedMinor", "feeMinor", "hubShareMinor",
            EXISTS (SELECT FROM "PaymentAction" WHERE "orderId" = o.id AND status = 'pending') AS confirming
          FROM "Payment" WHERE "orderId" = o.id
        ) p) AS payment,
        ARRAY(SELECT r FROM (
          SELECT *, ARRAY(SELECT rl FROM "RefundLine" rl WHERE "refundId" = "Refund".id) AS lines
          FROM "Refund" WHERE o."isAdjusted" AND "orderId" = o.id ORDER BY id
        ) r) AS refunds,
        ARRAY(SELECT d FROM "Dispute" d WHERE o."isAdjusted" AND "orderId" = o.id ORDER BY id) AS disputes
      FROM unnest(ARRAY(${numbers})) WITH ORDINALITY AS wanted (number, place) JOIN "Order" o USING (number) ORDER BY place
    ) shown)) AS orders`);
  return orders;
}
