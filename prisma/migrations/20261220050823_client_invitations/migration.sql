-- AlterEnum
ALTER TYPE "AuditTopic" ADD VALUE 'clients';

-- CreateTable
CREATE TABLE "ClientInvitation" (
    "id" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "clashedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ClientInvitation_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "ClientInvitation_hash_key" ON "ClientInvitation"("hash");

-- CreateIndex
CREATE INDEX "ClientInvitation_email_idx" ON "ClientInvitation"("email");

-- CreateIndex
CREATE UNIQUE INDEX "ClientInvitation_clientId_email_key" ON "ClientInvitation"("clientId", "email");

-- AddForeignKey
ALTER TABLE "ClientInvitation" ADD CONSTRAINT "ClientInvitation_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
