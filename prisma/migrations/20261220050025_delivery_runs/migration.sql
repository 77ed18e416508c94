-- CreateEnum
CREATE TYPE "StopKind" AS ENUM ('order', 'group_order', 'hub_drop_off', 'empties');

-- CreateEnum
CREATE TYPE "StopStatus" AS ENUM ('pending', 'done', 'failed', 'removed');

-- CreateTable
CREATE TABLE "Van" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "maxLoadKg" INTEGER NOT NULL,

    CONSTRAINT "Van_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "date" TEXT NOT NULL,
    "vanId" UUID,
    "driverName" TEXT,
    "linkHash" TEXT,
    "linkExpiresAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "dispatchedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RunStop" (
    "id" UUID NOT NULL,
    "runId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" "StopKind" NOT NULL,
    "status" "StopStatus" NOT NULL DEFAULT 'pending',
    "orderId" UUID,
    "groupOrderId" UUID,
    "clientId" UUID,
    "address" JSONB,
    "contactPhone" TEXT,
    "instructions" TEXT,
    "closedAt" TIMESTAMPTZ(3),
    "outcomeKey" TEXT,
    "receivedBy" TEXT,
    "reason" TEXT,
    "kegsCollected" INTEGER NOT NULL DEFAULT 0,
    "casksCollected" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "RunStop_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StopPhoto" (
    "stopId" UUID NOT NULL,
    "bytes" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "StopPhoto_pkey" PRIMARY KEY ("stopId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Van_teamId_name_key" ON "Van"("teamId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "Run_linkHash_key" ON "Run"("linkHash");

-- CreateIndex
CREATE INDEX "Run_teamId_date_idx" ON "Run"("teamId", "date");

-- CreateIndex
CREATE INDEX "Run_vanId_idx" ON "Run"("vanId");

-- CreateIndex
CREATE INDEX "RunStop_runId_position_idx" ON "RunStop"("runId", "position");

-- CreateIndex
CREATE INDEX "RunStop_orderId_idx" ON "RunStop"("orderId");

-- CreateIndex
CREATE INDEX "RunStop_groupOrderId_idx" ON "RunStop"("groupOrderId");

-- CreateIndex
CREATE INDEX "RunStop_clientId_idx" ON "RunStop"("clientId");

-- CreateIndex
CREATE INDEX "StopPhoto_createdAt_idx" ON "StopPhoto"("createdAt");

-- AddForeignKey
ALTER TABLE "Van" ADD CONSTRAINT "Van_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_vanId_fkey" FOREIGN KEY ("vanId") REFERENCES "Van"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunStop" ADD CONSTRAINT "RunStop_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunStop" ADD CONSTRAINT "RunStop_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunStop" ADD CONSTRAINT "RunStop_groupOrderId_fkey" FOREIGN KEY ("groupOrderId") REFERENCES "GroupOrder"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunStop" ADD CONSTRAINT "RunStop_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StopPhoto" ADD CONSTRAINT "StopPhoto_stopId_fkey" FOREIGN KEY ("stopId") REFERENCES "RunStop"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Van" ADD CONSTRAINT "Van_carries_something" CHECK ("maxLoadKg" > 0);
ALTER TABLE "Run" ADD CONSTRAINT "Run_link_expires" CHECK (("linkHash" IS NULL) = ("linkExpiresAt" IS NULL));
ALTER TABLE "RunStop"
  ADD CONSTRAINT "RunStop_has_one_subject" CHECK (
    ("orderId" IS NOT NULL) = (kind IN ('order', 'hub_drop_off'))
    AND ("groupOrderId" IS NOT NULL) = (kind = 'group_order')
    AND ("clientId" IS NOT NULL) = (kind = 'empties')
    AND (address IS NOT NULL) = (kind = 'empties')
  ),
  ADD CONSTRAINT "RunStop_closed_at_a_time" CHECK (("closedAt" IS NULL) = (status = 'pending')),
  ADD CONSTRAINT "RunStop_empties_not_negative" CHECK ("kegsCollected" >= 0 AND "casksCollected" >= 0);

CREATE UNIQUE INDEX "RunStop_order_on_one_run" ON "RunStop" ("orderId") WHERE status = 'pending';
CREATE UNIQUE INDEX "RunStop_group_order_on_one_run" ON "RunStop" ("groupOrderId") WHERE status = 'pending';
