-- CreateEnum
CREATE TYPE "RecipientStatus" AS ENUM ('waiting', 'sent', 'refused', 'dropped');

-- CreateTable
CREATE TABLE "UnconfirmedMail" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "emails" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "UnconfirmedMail_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WeeklyList" (
    "teamId" UUID NOT NULL,
    "note" TEXT,
    "isNoteSent" BOOLEAN NOT NULL DEFAULT false,
    "repeatsNote" BOOLEAN NOT NULL DEFAULT false,
    "weekday" INTEGER,
    "time" TEXT NOT NULL DEFAULT '09:00',
    "handledUntil" TIMESTAMPTZ(3),

    CONSTRAINT "WeeklyList_pkey" PRIMARY KEY ("teamId")
);

-- CreateTable
CREATE TABLE "Mailing" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "note" TEXT,
    "scheduledOn" TEXT,
    "actorName" TEXT,
    "skippedReason" TEXT,
    "overLimit" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "stoppedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Mailing_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MailingRecipient" (
    "id" UUID NOT NULL,
    "mailingId" UUID NOT NULL,
    "emailHash" TEXT NOT NULL,
    "clientId" UUID,
    "userId" UUID,
    "status" "RecipientStatus" NOT NULL DEFAULT 'waiting',
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "MailingRecipient_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ListOptOut" (
    "teamId" UUID NOT NULL,
    "emailHash" TEXT NOT NULL,
    "isByBrewery" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ListOptOut_pkey" PRIMARY KEY ("teamId","emailHash","isByBrewery")
);

-- CreateIndex
CREATE INDEX "UnconfirmedMail_teamId_at_idx" ON "UnconfirmedMail"("teamId", "at");

-- CreateIndex
CREATE INDEX "Mailing_teamId_createdAt_idx" ON "Mailing"("teamId", "createdAt");

-- CreateIndex
CREATE INDEX "Mailing_createdAt_idx" ON "Mailing"("createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "Mailing_teamId_scheduledOn_key" ON "Mailing"("teamId", "scheduledOn");

-- CreateIndex
CREATE INDEX "MailingRecipient_clientId_sentAt_idx" ON "MailingRecipient"("clientId", "sentAt");

-- CreateIndex
CREATE INDEX "MailingRecipient_userId_sentAt_idx" ON "MailingRecipient"("userId", "sentAt");

-- CreateIndex
CREATE UNIQUE INDEX "MailingRecipient_mailingId_emailHash_key" ON "MailingRecipient"("mailingId", "emailHash");

-- CreateIndex
CREATE INDEX "ListOptOut_emailHash_idx" ON "ListOptOut"("emailHash");

-- AddForeignKey
ALTER TABLE "UnconfirmedMail" ADD CONSTRAINT "UnconfirmedMail_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WeeklyList" ADD CONSTRAINT "WeeklyList_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mailing" ADD CONSTRAINT "Mailing_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MailingRecipient" ADD CONSTRAINT "MailingRecipient_mailingId_fkey" FOREIGN KEY ("mailingId") REFERENCES "Mailing"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MailingRecipient" ADD CONSTRAINT "MailingRecipient_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MailingRecipient" ADD CONSTRAINT "MailingRecipient_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ListOptOut" ADD CONSTRAINT "ListOptOut_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "WeeklyList" ADD CONSTRAINT "WeeklyList_schedule" CHECK (
  "time" ~ '^([01]\d|2[0-3]):[0-5]\d$' AND (weekday IS NULL OR weekday BETWEEN 1 AND 7 AND "handledUntil" IS NOT NULL)
);
ALTER TABLE "Mailing" ADD CONSTRAINT "Mailing_skipped_on_schedule" CHECK ("skippedReason" IS NULL OR "scheduledOn" IS NOT NULL);
ALTER TABLE "MailingRecipient" ADD CONSTRAINT "MailingRecipient_sent_when" CHECK ((status = 'sent') = ("sentAt" IS NOT NULL));
ALTER TABLE "UnconfirmedMail" ADD CONSTRAINT "UnconfirmedMail_emails" CHECK (emails >= 0);
