-- AlterTable
ALTER TABLE "GroupOrder" ADD COLUMN     "goesAheadInPart" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "releasedAt" TIMESTAMPTZ(3),
ADD COLUMN     "strandedAt" TIMESTAMPTZ(3),
ADD COLUMN     "timesPostponed" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "GroupRemovalVote" (
    "groupId" UUID NOT NULL,
    "memberId" UUID NOT NULL,
    "voterId" UUID NOT NULL,
    "castAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "GroupRemovalVote_pkey" PRIMARY KEY ("groupId","memberId","voterId")
);

-- AddForeignKey
ALTER TABLE "GroupRemovalVote" ADD CONSTRAINT "GroupRemovalVote_groupId_memberId_fkey" FOREIGN KEY ("groupId", "memberId") REFERENCES "GroupMembership"("groupId", "teamId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "GroupRemovalVote" ADD CONSTRAINT "GroupRemovalVote_groupId_voterId_fkey" FOREIGN KEY ("groupId", "voterId") REFERENCES "GroupMembership"("groupId", "teamId") ON DELETE CASCADE ON UPDATE CASCADE;

-- The buyer of an open shared delivery that has already lost a part was told that the rest would go ahead.
UPDATE "GroupOrder" g SET "goesAheadInPart" = true
WHERE g."groupClaimStatus" IN ('unclaimed', 'collating') AND EXISTS (
  SELECT FROM "Order" o WHERE o."groupOrderId" = g.id AND o.status = 'cancelled'
    AND (o."placedAt" IS NULL OR o."cancelReason" NOT IN ('rejected', 'deadline'))
);

ALTER TABLE "GroupRemovalVote" ADD CONSTRAINT "GroupRemovalVote_not_own" CHECK ("memberId" <> "voterId");
