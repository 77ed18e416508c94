-- CreateEnum
CREATE TYPE "LegalKind" AS ENUM ('terms', 'privacy', 'contact');

-- CreateEnum
CREATE TYPE "AgreementOccasion" AS ENUM ('register', 'checkout');

-- AlterEnum
ALTER TYPE "LinkPurpose" ADD VALUE 'change_email';

-- AlterTable
ALTER TABLE "EmailLink" ADD COLUMN     "newEmail" TEXT;

-- AlterTable
ALTER TABLE "PlatformSettings" ADD COLUMN     "requireStaffTwoStep" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "lastUsedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "userAgent" TEXT;

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "erasedAt" TIMESTAMPTZ(3),
ADD COLUMN     "twoStepSince" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "TwoStepSecret" (
    "userId" UUID NOT NULL,
    "sealedSecret" TEXT NOT NULL,
    "lastCounter" INTEGER NOT NULL DEFAULT 0,
    "recoveryCodeHashes" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "TwoStepSecret_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "LegalDocument" (
    "kind" "LegalKind" NOT NULL,
    "version" INTEGER NOT NULL,
    "body" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LegalDocument_pkey" PRIMARY KEY ("kind","version")
);

-- CreateTable
CREATE TABLE "Agreement" (
    "userId" UUID NOT NULL,
    "kind" "LegalKind" NOT NULL,
    "version" INTEGER NOT NULL,
    "occasion" "AgreementOccasion" NOT NULL,
    "wasNamed" BOOLEAN NOT NULL,
    "agreedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Agreement_pkey" PRIMARY KEY ("userId","kind","version","occasion","wasNamed")
);

-- AddForeignKey
ALTER TABLE "TwoStepSecret" ADD CONSTRAINT "TwoStepSecret_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Agreement" ADD CONSTRAINT "Agreement_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Agreement" ADD CONSTRAINT "Agreement_kind_version_fkey" FOREIGN KEY ("kind", "version") REFERENCES "LegalDocument"("kind", "version") ON DELETE RESTRICT ON UPDATE CASCADE;

UPDATE "Session" SET "lastUsedAt" = "createdAt";

CREATE TRIGGER "LegalDocument_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "LegalDocument"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
