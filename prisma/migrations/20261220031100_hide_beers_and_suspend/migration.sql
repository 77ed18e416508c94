ALTER TYPE "AuditTopic" ADD VALUE 'upkeep';

ALTER TYPE "CancelReason" ADD VALUE 'suspended';

ALTER TABLE "Beer" ADD COLUMN "hiddenAt" TIMESTAMPTZ(3),
ADD COLUMN "hiddenReason" TEXT,
ADD CONSTRAINT "Beer_hidden_is_unlisted" CHECK ("hiddenAt" IS NULL OR NOT "showPublic");

ALTER TABLE "Team" ADD COLUMN "restoresTo" "Standing";

-- The shop leaves out these teams' beers.
CREATE INDEX "Team_closed" ON "Team" (id) WHERE NOT (standing = 'approved' AND "takesPayments");
