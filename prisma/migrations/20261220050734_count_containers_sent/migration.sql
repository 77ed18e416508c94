-- For earlier orders, a deposit shows that the container was returnable. Otherwise the container as it is now is all that is known.
ALTER TABLE "OrderLine" ADD COLUMN "isReturnable" BOOLEAN NOT NULL DEFAULT false;

UPDATE "OrderLine" l SET "isReturnable" = true
FROM "Variant" v JOIN "Container" c ON c.id = v."containerId"
WHERE v.id = l."variantId" AND (c."isReturnable" OR l."unitDepositMinor" > 0);

ALTER TABLE "OrderLine" ALTER "isReturnable" DROP DEFAULT;

-- Returns were recorded only where there was a deposit, so a deposit that is still held is the one sign that a
-- container is still out. Counting every earlier order would show years of kegs that came back long ago.
INSERT INTO "EmptiesMovement" (kind, "teamId", "clientId", "orderId", kegs, casks, "outSince", at)
SELECT 'sent', o."teamId", o."clientId", o.id, held.kegs, held.casks, sent.at, sent.at
FROM "Order" o
JOIN "Payment" p ON p."orderId" = o.id,
LATERAL (SELECT CASE WHEN o."groupOrderId" IS NULL THEN o."dispatchedAt" ELSE o."deliveredAt" END AS at) sent,
LATERAL (
  SELECT coalesce(sum(containers) FILTER (WHERE l."depositOn" <> 'cask'), 0) AS kegs,
    coalesce(sum(containers) FILTER (WHERE l."depositOn" = 'cask'), 0) AS casks
  FROM "OrderLine" l, LATERAL (
    SELECT greatest(0, l.quantity - coalesce(sum(rl."depositQuantity"), 0)) * l."packSize" AS containers
    FROM "RefundLine" rl JOIN "Refund" r ON r.id = rl."refundId" WHERE rl."orderLineId" = l.id AND r.status <> 'failed'
  ) unreturned
  WHERE l."orderId" = o.id AND l."unitDepositMinor" > 0
) held
WHERE o.status = 'paid' AND o."depositMinor" > 0 AND o."dispatchStatus" IN ('dispatched', 'delivered')
  AND sent.at IS NOT NULL AND held.kegs + held.casks > 0
  AND p."capturedMinor" > (SELECT coalesce(sum("amountMinor"), 0) FROM "Refund" WHERE "orderId" = o.id AND status <> 'failed')
    + (SELECT coalesce(sum("recoverMinor"), 0) FROM "Dispute" WHERE "orderId" = o.id AND outcome = 'lost')
ORDER BY sent.at;
