-- CreateEnum
CREATE TYPE "DisputeFileKind" AS ENUM ('proof_of_delivery', 'signature', 'messages', 'other');

-- CreateTable
CREATE TABLE "DisputeEvidence" (
    "disputeId" UUID NOT NULL,
    "explanation" TEXT,
    "carrier" TEXT,
    "trackingNumber" TEXT,

    CONSTRAINT "DisputeEvidence_pkey" PRIMARY KEY ("disputeId")
);

-- CreateTable
CREATE TABLE "DisputeFile" (
    "id" UUID NOT NULL,
    "disputeId" UUID NOT NULL,
    "kind" "DisputeFileKind" NOT NULL,
    "name" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "sizeBytes" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "DisputeFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DisputeSubmission" (
    "id" UUID NOT NULL,
    "disputeId" UUID NOT NULL,
    "answers" TEXT NOT NULL,
    "status" "ActionStatus" NOT NULL DEFAULT 'pending',
    "requestedBy" TEXT,
    "text" JSONB NOT NULL,
    "stripeFileIds" JSONB NOT NULL DEFAULT '{}',
    "keyVersion" INTEGER NOT NULL DEFAULT 0,
    "lastError" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "DisputeSubmission_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "DisputeFile_disputeId_kind_key" ON "DisputeFile"("disputeId", "kind");

-- CreateIndex
CREATE INDEX "DisputeSubmission_disputeId_idx" ON "DisputeSubmission"("disputeId");

-- CreateIndex
CREATE INDEX "DisputeSubmission_status_idx" ON "DisputeSubmission"("status");

-- AddForeignKey
ALTER TABLE "DisputeEvidence" ADD CONSTRAINT "DisputeEvidence_disputeId_fkey" FOREIGN KEY ("disputeId") REFERENCES "Dispute"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DisputeFile" ADD CONSTRAINT "DisputeFile_disputeId_fkey" FOREIGN KEY ("disputeId") REFERENCES "Dispute"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DisputeSubmission" ADD CONSTRAINT "DisputeSubmission_disputeId_fkey" FOREIGN KEY ("disputeId") REFERENCES "Dispute"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE UNIQUE INDEX "DisputeSubmission_one_answer" ON "DisputeSubmission" ("disputeId", answers) WHERE status IN ('pending', 'done');
