ALTER TABLE "DeliveryZone" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name)) STORED;

-- The shop counts the beers that cannot reach a postcode from this alone.
CREATE INDEX "Beer_listed_by_team" ON "Beer" ("teamId") WHERE "showPublic";
