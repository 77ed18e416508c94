-- Search works without this index, only more slowly, so a server that lacks the extension or refuses it is not an error.
DO $$
BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  CREATE INDEX "Beer_listed_words" ON "Beer" USING gin ("searchText" gin_trgm_ops) WHERE "showPublic";
EXCEPTION WHEN insufficient_privilege OR feature_not_supported OR undefined_file OR undefined_object THEN
  RAISE NOTICE 'The shop''s search has no index: %', SQLERRM;
END $$;
