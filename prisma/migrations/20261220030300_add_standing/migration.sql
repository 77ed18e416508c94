-- The defaults leave every existing brewery approved, and every user able to sign in.
CREATE TYPE "Standing" AS ENUM ('pending', 'approved', 'suspended');

ALTER TYPE "AuditTopic" ADD VALUE 'standing';
ALTER TYPE "AuditTopic" ADD VALUE 'notes';

ALTER TABLE "AuditEntry" ADD COLUMN "subjectId" UUID;

CREATE INDEX "AuditEntry_subjectId_idx" ON "AuditEntry"("subjectId");

ALTER TABLE "PlatformSettings" ADD COLUMN "approveBreweries" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Team" ADD COLUMN "standing" "Standing" NOT NULL DEFAULT 'approved',
ADD COLUMN "standingReason" TEXT;

ALTER TABLE "User" ADD COLUMN "suspendedAt" TIMESTAMPTZ(3),
ADD COLUMN "suspensionReason" TEXT;
