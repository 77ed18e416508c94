-- A client no longer needs a login, and an order belongs to a client rather than to whoever placed it.

ALTER TABLE "Client" DROP COLUMN "searchText";
ALTER TABLE "Client" DROP COLUMN "sites",
  ADD COLUMN "isNamedByBrewery" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "accountCode" TEXT,
  ADD COLUMN "email" TEXT,
  ADD COLUMN "contactName" TEXT,
  ADD COLUMN "phone" TEXT,
  ADD COLUMN "billingName" TEXT,
  ADD COLUMN "billingAddress" JSONB,
  ADD COLUMN "licenceNumber" TEXT,
  ADD COLUMN "licenceCheckedOn" TEXT,
  ADD COLUMN "licenceCheckedBy" TEXT,
  ADD COLUMN "archivedAt" TIMESTAMPTZ(3),
  ADD CONSTRAINT "Client_licence_check_is_whole" CHECK (("licenceCheckedOn" IS NULL) = ("licenceCheckedBy" IS NULL));
ALTER TABLE "Client" ALTER COLUMN "isNamedByBrewery" SET DEFAULT true,
  ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (
    search_text(name, "accountCode", "contactName", email, phone, "billingName")
  ) STORED;
DROP INDEX "Client_teamId_idx";
CREATE UNIQUE INDEX "Client_teamId_id_key" ON "Client"("teamId", "id");
CREATE UNIQUE INDEX "Client_teamId_accountCode_key" ON "Client"("teamId", "accountCode");

CREATE TABLE "ClientLogin" (
    "userId" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ClientLogin_pkey" PRIMARY KEY ("userId","teamId")
);
CREATE INDEX "ClientLogin_clientId_idx" ON "ClientLogin"("clientId");
CREATE INDEX "ClientLogin_teamId_idx" ON "ClientLogin"("teamId");
ALTER TABLE "ClientLogin" ADD CONSTRAINT "ClientLogin_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "ClientLogin" ADD CONSTRAINT "ClientLogin_teamId_clientId_fkey" FOREIGN KEY ("teamId", "clientId") REFERENCES "Client"("teamId", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TABLE "ClientContact" (
    "id" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT,
    "email" TEXT,
    "phone" TEXT,
    "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name, email, phone)) STORED,

    CONSTRAINT "ClientContact_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "ClientContact_clientId_idx" ON "ClientContact"("clientId");
ALTER TABLE "ClientContact" ADD CONSTRAINT "ClientContact_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TABLE "ClientSite" (
    "id" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "label" TEXT,
    "address" JSONB NOT NULL,
    "phone" TEXT,
    "instructions" TEXT,
    "isDefault" BOOLEAN NOT NULL DEFAULT false,
    "addedById" UUID,
    "lastUsedAt" TIMESTAMPTZ(3),
    -- A name that a buyer typed is left out, so that a client is not found by a name that they have dropped.
    "searchText" TEXT NOT NULL GENERATED ALWAYS AS (
      search_text(CASE WHEN "addedById" IS NULL THEN label END, address ->> 'city', address ->> 'postcode', phone)
    ) STORED,

    CONSTRAINT "ClientSite_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "ClientSite_clientId_idx" ON "ClientSite"("clientId");
CREATE INDEX "ClientSite_addedById_idx" ON "ClientSite"("addedById");
CREATE UNIQUE INDEX "ClientSite_one_default" ON "ClientSite"("clientId") WHERE "isDefault";
ALTER TABLE "ClientSite" ADD CONSTRAINT "ClientSite_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "ClientSite" ADD CONSTRAINT "ClientSite_addedById_fkey" FOREIGN KEY ("addedById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Order" ADD COLUMN "clientId" UUID, ALTER COLUMN "buyerId" DROP NOT NULL;
UPDATE "Order" o SET "clientId" = c.id FROM "Client" c
WHERE c."teamId" = o."teamId" AND c."buyerId" = o."buyerId" AND o."placedAt" IS NOT NULL;
ALTER TABLE "Order"
  ADD CONSTRAINT "Order_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT "Order_placed_has_client" CHECK ("clientId" IS NOT NULL OR ("placedAt" IS NULL AND "buyerId" IS NOT NULL));
DROP INDEX "Order_teamId_buyerId_placedAt_idx";
CREATE INDEX "Order_clientId_placedAt_idx" ON "Order"("clientId", "placedAt");
DROP INDEX "Order_sales";
CREATE INDEX "Order_sales" ON "Order" ("teamId", "isAdjusted", "paidAt") INCLUDE (id, "clientId", "subtotalMinor", "totalMinor")
  WHERE status = 'paid';

INSERT INTO "ClientLogin" ("userId", "teamId", "clientId", "createdAt")
SELECT c."buyerId", c."teamId", c.id, c."createdAt" FROM "Client" c JOIN "User" u ON u.id = c."buyerId" WHERE u."erasedAt" IS NULL;

-- Each place that a client has ordered for becomes a site, with the details of its latest order.
INSERT INTO "ClientSite" (id, "clientId", label, address, phone, instructions, "addedById", "lastUsedAt")
SELECT gen_random_uuid(), "clientId", "businessName", "deliveryAddress", "contactPhone", notes, "buyerId", "placedAt" FROM (
  SELECT *, row_number() OVER (PARTITION BY "clientId" ORDER BY "placedAt" DESC) AS recency FROM (
    SELECT DISTINCT ON (o."clientId", place) o.* FROM "Order" o
    JOIN "ClientLogin" l ON l."clientId" = o."clientId",
    translate(search_fold(concat_ws(E'\n', "deliveryAddress" ->> 'line1', "deliveryAddress" ->> 'postcode')), ' ,.', '') place
    ORDER BY o."clientId", place, o."placedAt" DESC
  ) latest
) ranked WHERE recency <= 200;

ALTER TABLE "Client" DROP COLUMN "buyerId";

ANALYZE "Order", "Client", "ClientLogin", "ClientSite";
