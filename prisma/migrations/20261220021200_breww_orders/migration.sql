-- CreateEnum
CREATE TYPE "BrewwOrderMatch" AS ENUM ('reference', 'contents', 'brewer');

-- DropIndex
DROP INDEX "BrewwVariantLink_teamId_productId_key";

-- AlterTable
ALTER TABLE "BrewwChange" ADD COLUMN     "heldBack" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "promised" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "BrewwProduct" ADD COLUMN     "stockBySite" JSONB;

-- AlterTable
ALTER TABLE "BrewwRun" ADD COLUMN     "ordersError" TEXT;

-- AlterTable
ALTER TABLE "BrewwVariantLink" ADD COLUMN     "counted" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "fromSingles" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "heldBack" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "holdBack" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "packFromSingles" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "promised" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "singlesOnly" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "TeamIntegration" ADD COLUMN     "allOrdersReadAt" TIMESTAMPTZ(3),
ADD COLUMN     "knownSites" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "ordersError" TEXT,
ADD COLUMN     "ordersReadAt" TIMESTAMPTZ(3),
ADD COLUMN     "sites" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- CreateTable
CREATE TABLE "BrewwOrder" (
    "teamId" UUID NOT NULL,
    "id" TEXT NOT NULL,
    "number" TEXT NOT NULL,
    "customerName" TEXT,
    "issueDate" TEXT,
    "quotedNumber" INTEGER,
    "lines" JSONB NOT NULL,
    "isOpen" BOOLEAN NOT NULL,
    "firstSeenAt" TIMESTAMPTZ(3) NOT NULL,
    "orderId" UUID,
    "matchedBy" "BrewwOrderMatch",

    CONSTRAINT "BrewwOrder_pkey" PRIMARY KEY ("teamId","id")
);

-- CreateIndex
CREATE INDEX "BrewwOrder_teamId_orderId_idx" ON "BrewwOrder"("teamId", "orderId");

-- CreateIndex
CREATE INDEX "BrewwVariantLink_teamId_productId_idx" ON "BrewwVariantLink"("teamId", "productId");

-- A product still feeds one variant at most, apart from the packs that a sync makes from its singles.
CREATE UNIQUE INDEX "BrewwVariantLink_one_variant_a_product" ON "BrewwVariantLink" ("teamId", "productId") WHERE NOT "singlesOnly";
ALTER TABLE "BrewwVariantLink" ADD CONSTRAINT "BrewwVariantLink_settings"
  CHECK ("holdBack" >= 0 AND ("packFromSingles" OR NOT "singlesOnly"));

UPDATE "BrewwVariantLink" SET counted = greatest(0, "brewwStock");
