-- CreateEnum
CREATE TYPE "KegCoupler" AS ENUM ('sankey', 'keykeg', 'a_type', 'g_type', 'u_type', 'd_type', 'm_type');

-- AlterTable
ALTER TABLE "Beer" ADD COLUMN     "isGlutenFree" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "isUnfined" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "isVegan" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "onSaleAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Container" ADD COLUMN     "coupler" "KegCoupler";

-- AlterTable
ALTER TABLE "Document" ADD COLUMN     "logoHash" TEXT;

-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "coverHash" TEXT,
ADD COLUMN     "logoHash" TEXT;

-- AddForeignKey
ALTER TABLE "Team" ADD CONSTRAINT "Team_logoHash_fkey" FOREIGN KEY ("logoHash") REFERENCES "Image"("hash") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Team" ADD CONSTRAINT "Team_coverHash_fkey" FOREIGN KEY ("coverHash") REFERENCES "Image"("hash") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Document" ADD CONSTRAINT "Document_logoHash_fkey" FOREIGN KEY ("logoHash") REFERENCES "Image"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Container" ADD CONSTRAINT "Container_coupler_is_on_a_keg" CHECK (coupler IS NULL OR "containerType" = 'keg');
ALTER TABLE "Beer" ADD CONSTRAINT "Beer_vegan_allergens"
  CHECK (NOT ("isVegan" AND allergens && ARRAY['milk', 'fish', 'eggs', 'crustaceans', 'molluscs']));

-- The day that these went on sale was not recorded, so the day that they were added stands for it.
UPDATE "Beer" SET "onSaleAt" = "createdAt"
WHERE "showPublic" OR id IN (SELECT "beerId" FROM "Variant" WHERE id IN (SELECT "variantId" FROM "OrderLine"));

CREATE INDEX "Beer_listed_newest" ON "Beer" ("onSaleAt" DESC NULLS LAST, id) WHERE "showPublic";
CREATE INDEX "Beer_not_yet_on_sale" ON "Beer" ("teamId") WHERE "showPublic" AND "onSaleAt" IS NULL;
CREATE INDEX "Beer_listed_vegan" ON "Beer" ("sortName", id) INCLUDE ("teamId") WHERE "showPublic" AND "isVegan";
CREATE INDEX "Beer_listed_gluten_free" ON "Beer" ("sortName", id) INCLUDE ("teamId") WHERE "showPublic" AND "isGlutenFree";
CREATE INDEX "Beer_listed_unfined" ON "Beer" ("sortName", id) INCLUDE ("teamId") WHERE "showPublic" AND "isUnfined";

-- Pruning an image looks for the documents that point at it.
CREATE INDEX "Document_with_logo" ON "Document" ("logoHash") WHERE "logoHash" IS NOT NULL;
