ALTER TYPE "CancelReason" ADD VALUE 'released';

ALTER TABLE "Checkout" ADD COLUMN "payBy" TIMESTAMPTZ(3);
UPDATE "Checkout" SET "payBy" = "createdAt" + interval '30 minutes';
ALTER TABLE "Checkout" ALTER COLUMN "payBy" SET NOT NULL;

CREATE TABLE "ReservationTimer" (
    "buyerId" UUID NOT NULL,
    "variantId" UUID NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,
    "starts" INTEGER NOT NULL,
    "countedFrom" TIMESTAMPTZ(3) NOT NULL,
    "isReleased" BOOLEAN NOT NULL DEFAULT false,
    "addressHash" TEXT,

    CONSTRAINT "ReservationTimer_pkey" PRIMARY KEY ("buyerId","variantId")
);

CREATE INDEX "ReservationTimer_addressHash_idx" ON "ReservationTimer"("addressHash");

-- Existing accounts get false, and go on inviting as before. Later ones get true.
ALTER TABLE "User" ADD COLUMN "mustConfirmEmail" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "User" ALTER COLUMN "mustConfirmEmail" SET DEFAULT true;

-- Existing tokens have no scopes and no expiry.
ALTER TABLE "ApiToken" ADD COLUMN "scopes" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN "expiresAt" TIMESTAMPTZ(3);

ALTER TABLE "PlatformSettings" ADD COLUMN "newBuyerLimitMinor" INTEGER NOT NULL DEFAULT 500000,
ADD COLUMN "newAddressLimitMinor" INTEGER NOT NULL DEFAULT 5000000,
ADD COLUMN "dailyModelMessages" INTEGER NOT NULL DEFAULT 10000;

ALTER TABLE "AssistantUsage" ADD COLUMN "ownerIds" UUID[] DEFAULT ARRAY[]::UUID[];

CREATE INDEX "AssistantUsage_ownerIds_idx" ON "AssistantUsage" USING GIN ("ownerIds");

CREATE TABLE "ModelDay" (
    "day" TEXT NOT NULL,
    "messages" INTEGER NOT NULL DEFAULT 0,
    "freeMessages" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "ModelDay_pkey" PRIMARY KEY ("day")
);
