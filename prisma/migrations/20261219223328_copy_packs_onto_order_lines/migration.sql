ALTER TABLE "OrderLine" ADD COLUMN "containerType" "ContainerType", ADD COLUMN "packSize" INTEGER, ADD COLUMN "volumeMl" INTEGER;

-- For earlier orders, the variant as it is now is all that is known.
UPDATE "OrderLine" l SET "containerType" = c."containerType", "packSize" = v."packSize", "volumeMl" = c."volumeMl"
FROM "Variant" v JOIN "Container" c ON c.id = v."containerId" WHERE v.id = l."variantId";

ALTER TABLE "OrderLine" ALTER "containerType" SET NOT NULL, ALTER "packSize" SET NOT NULL, ALTER "volumeMl" SET NOT NULL;
