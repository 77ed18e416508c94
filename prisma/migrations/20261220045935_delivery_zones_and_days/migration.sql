-- CreateEnum
CREATE TYPE "DeliveryMethod" AS ENUM ('van', 'courier', 'collection');

-- AlterTable
ALTER TABLE "Group" ADD COLUMN     "closedDates" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "deliveryDate" TEXT,
ADD COLUMN     "deliveryMethod" "DeliveryMethod" NOT NULL DEFAULT 'van',
ADD COLUMN     "deliveryZoneName" TEXT;

-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "closedDates" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "collectionCutOffDaysBefore" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "collectionCutOffTime" TEXT NOT NULL DEFAULT '12:00',
ADD COLUMN     "collectionDays" INTEGER[] DEFAULT ARRAY[1, 2, 3, 4, 5]::INTEGER[],
ADD COLUMN     "collectionMinimumMinor" INTEGER,
ADD COLUMN     "collectionNotes" TEXT,
ADD COLUMN     "offersCollection" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "DeliveryZone" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "postcodeAreas" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "deliveryDays" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "cutOffDaysBefore" INTEGER NOT NULL DEFAULT 1,
    "cutOffTime" TEXT NOT NULL DEFAULT '12:00',
    "deliveryMinor" INTEGER,
    "minimumOrderMinor" INTEGER,
    "freeDeliveryFromMinor" INTEGER,
    "alwaysCharged" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "DeliveryZone_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeliveryArea" (
    "area" TEXT NOT NULL,
    "teamId" UUID NOT NULL,
    "zoneId" UUID NOT NULL,

    CONSTRAINT "DeliveryArea_pkey" PRIMARY KEY ("area","teamId")
);

-- CreateIndex
CREATE INDEX "DeliveryZone_teamId_idx" ON "DeliveryZone"("teamId");

-- CreateIndex
CREATE INDEX "DeliveryArea_zoneId_idx" ON "DeliveryArea"("zoneId");

-- CreateIndex
CREATE INDEX "Order_teamId_deliveryDate_number_idx" ON "Order"("teamId", "deliveryDate", "number");

-- AddForeignKey
ALTER TABLE "DeliveryZone" ADD CONSTRAINT "DeliveryZone_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DeliveryArea" ADD CONSTRAINT "DeliveryArea_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "DeliveryZone"("id") ON DELETE CASCADE ON UPDATE CASCADE;

UPDATE "Order" o SET "deliveryDate" = g."deliveryDate" FROM "GroupOrder" g WHERE g.id = o."groupOrderId";

ALTER TABLE "Order" ADD CONSTRAINT "Order_delivery_date" CHECK ("deliveryDate" ~ '^\d{4}-\d\d-\d\d$');

ALTER TABLE "DeliveryZone"
  ADD CONSTRAINT "DeliveryZone_days" CHECK ("deliveryDays" <@ ARRAY[1, 2, 3, 4, 5, 6, 7] AND "cutOffDaysBefore" >= 0),
  ADD CONSTRAINT "DeliveryZone_terms" CHECK ("deliveryMinor" >= 0 AND "minimumOrderMinor" >= 0 AND "freeDeliveryFromMinor" >= 0),
  ADD CONSTRAINT "DeliveryZone_always_charged" CHECK (NOT "alwaysCharged" OR "freeDeliveryFromMinor" IS NULL);

CREATE FUNCTION list_zone_areas() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM "DeliveryArea" WHERE "zoneId" = NEW.id;
  INSERT INTO "DeliveryArea" (area, "teamId", "zoneId")
  SELECT unnest(coalesce(nullif(NEW."postcodeAreas", '{}'), '{*}')), NEW."teamId", NEW.id;
  RETURN NULL;
END $$;

CREATE TRIGGER "DeliveryZone_areas_listed" AFTER INSERT OR UPDATE OF "postcodeAreas", "teamId" ON "DeliveryZone"
  FOR EACH ROW EXECUTE FUNCTION list_zone_areas();
