-- CreateEnum
CREATE TYPE "EmptiesMovementKind" AS ENUM ('sent', 'returned', 'counted', 'zeroed');

-- CreateTable
CREATE TABLE "EmptiesMovement" (
    "id" SERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "kind" "EmptiesMovementKind" NOT NULL,
    "orderId" UUID,
    "kegs" INTEGER NOT NULL,
    "casks" INTEGER NOT NULL,
    "statedKegs" INTEGER,
    "statedCasks" INTEGER,
    "outSince" TIMESTAMPTZ(3),
    "note" TEXT,
    "actorName" TEXT,
    "idempotencyKey" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "EmptiesMovement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EmptiesCollection" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "visitKey" TEXT NOT NULL,
    "kegs" INTEGER NOT NULL,
    "casks" INTEGER NOT NULL,
    "orderIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "collectedBy" TEXT NOT NULL,
    "collectedAt" TIMESTAMPTZ(3) NOT NULL,
    "confirmedKegs" INTEGER,
    "confirmedCasks" INTEGER,
    "confirmedBy" TEXT,
    "confirmedAt" TIMESTAMPTZ(3),

    CONSTRAINT "EmptiesCollection_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "EmptiesMovement_orderId_key" ON "EmptiesMovement"("orderId");

-- CreateIndex
CREATE INDEX "EmptiesMovement_teamId_clientId_kegs_casks_idx" ON "EmptiesMovement"("teamId", "clientId", "kegs", "casks");

-- CreateIndex
CREATE INDEX "EmptiesMovement_clientId_at_id_idx" ON "EmptiesMovement"("clientId", "at", "id");

-- CreateIndex
CREATE INDEX "EmptiesCollection_teamId_confirmedAt_collectedAt_idx" ON "EmptiesCollection"("teamId", "confirmedAt", "collectedAt");

-- CreateIndex
CREATE INDEX "EmptiesCollection_clientId_idx" ON "EmptiesCollection"("clientId");

-- CreateIndex
CREATE UNIQUE INDEX "EmptiesCollection_teamId_visitKey_key" ON "EmptiesCollection"("teamId", "visitKey");

-- AddForeignKey
ALTER TABLE "EmptiesMovement" ADD CONSTRAINT "EmptiesMovement_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmptiesMovement" ADD CONSTRAINT "EmptiesMovement_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmptiesMovement" ADD CONSTRAINT "EmptiesMovement_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmptiesCollection" ADD CONSTRAINT "EmptiesCollection_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmptiesCollection" ADD CONSTRAINT "EmptiesCollection_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE INDEX "EmptiesMovement_outSince" ON "EmptiesMovement" ("clientId", "outSince" DESC) INCLUDE (kegs, casks)
  WHERE "outSince" IS NOT NULL;

CREATE INDEX "EmptiesMovement_idempotencyKey" ON "EmptiesMovement" ("clientId", "idempotencyKey")
  WHERE "idempotencyKey" IS NOT NULL;

ALTER TABLE "EmptiesMovement" ADD CONSTRAINT "EmptiesMovement_fits_its_kind" CHECK (
  (kind = 'sent') = ("orderId" IS NOT NULL) AND CASE kind
    WHEN 'returned' THEN kegs BETWEEN -"statedKegs" AND 0 AND casks BETWEEN -"statedCasks" AND 0
    WHEN 'counted' THEN "statedKegs" >= 0 AND "statedCasks" >= 0
    ELSE kegs >= 0 AND casks >= 0
  END
);

ALTER TABLE "EmptiesCollection" ADD CONSTRAINT "EmptiesCollection_has_empties" CHECK (kegs >= 0 AND casks >= 0 AND kegs + casks > 0),
  ADD CONSTRAINT "EmptiesCollection_confirmed_whole" CHECK (num_nulls("confirmedKegs", "confirmedCasks", "confirmedBy", "confirmedAt") IN (0, 4));
