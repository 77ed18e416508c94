-- Each searched table makes a "searchText" from its own columns. Nothing is copied from one row to another, so a rename
-- shows at once and takes no further lock. These functions need no extension, and give the same result in any locale.

-- Gives lower case without accents, apostrophes or invisible characters.
CREATE FUNCTION search_fold(original text) RETURNS text LANGUAGE sql IMMUTABLE STRICT
RETURN CASE WHEN octet_length(original) = length(original) THEN translate(lower(original COLLATE pg_c_utf8), '''`', '') ELSE
  normalize(replace(replace(replace(replace(translate(
    regexp_replace(
      lower(normalize(translate(original, '´™®', ''), NFKD) COLLATE pg_c_utf8),
      '[''`‘’ʼ′\u00ad\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0640\u064b-\u065f\u200b-\u200f\u2060\ufe0f\ufeff]', '', 'g'
    ),
    'øłđðıς', 'olddiσ'
  ), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'), NFC)
END;

-- Folds, and turns punctuation into spaces. The marks that can join two parts of one word are left as hyphens.
CREATE FUNCTION search_chunks(original text) RETURNS text LANGUAGE sql IMMUTABLE STRICT
RETURN regexp_replace(
  regexp_replace(search_fold(original), '[][(){}<>,;:!?"“”„«»‹›&+*|#=~^\\、。「」·•،\t\r]', ' ', 'g'),
  '[./@\u2010-\u2015\u2212]', '-', 'g'
);

CREATE FUNCTION search_words(chunks text) RETURNS text[] LANGUAGE sql IMMUTABLE STRICT
RETURN array_remove(string_to_array(translate(chunks, E'-\n', '  '), ' '), '');

-- Closes up what people type with or without its gaps: "co-op", "la1 1hs", "30 l". A UK phone number gets both prefixes.
CREATE FUNCTION search_closed_up(chunks text) RETURNS text LANGUAGE sql IMMUTABLE STRICT
RETURN regexp_replace(
  regexp_replace(replace(chunks, '-', ''), '(?<=[0-9]) +| +(?=[0-9])', '', 'g'),
  '\m(?:(?:00)?440?|0)([1-9][0-9]{8,9})\M', '0\1 0044\1', 'g'
);

-- Gives the words in order and then their closed-up spellings, with a space on each side of every one.
CREATE FUNCTION search_text(VARIADIC parts text[]) RETURNS text LANGUAGE plpgsql IMMUTABLE SET search_path FROM CURRENT AS $$
DECLARE
  chunks text := search_chunks(array_to_string(parts, E'\n'));
  words text[] := search_words(chunks);
  word text;
BEGIN
  IF chunks ~ '[-0-9]' THEN
    FOREACH word IN ARRAY search_words(search_closed_up(chunks)) LOOP
      IF word <> ALL (words) THEN words := words || word; END IF;
    END LOOP;
  END IF;
  RETURN ' ' || array_to_string(words, ' ') || ' ';
END $$;

-- Gives the LIKE pattern that finds a text anywhere, with its "%" and "_" taken as text.
CREATE FUNCTION search_pattern(wanted text) RETURNS text LANGUAGE sql IMMUTABLE STRICT
RETURN '%' || replace(replace(wanted, '%', '\%'), '_', '\_') || '%';

-- Gives what to look for so that a word finds both its singular and its plural.
CREATE FUNCTION search_stems(word text) RETURNS text[] LANGUAGE sql IMMUTABLE STRICT
RETURN CASE
  WHEN length(word) < 4 THEN ARRAY[word]
  WHEN word ~ '.[^aeiou]ies$' THEN ARRAY[left(word, -1), left(word, -3) || 'y']
  WHEN word ~ '[^aeiou]y$' THEN ARRAY[word, left(word, -1) || 'ies']
  WHEN word ~ '..(ch|sh|x|ss|..o)es$' THEN ARRAY[left(word, -2)]
  -- Three letters begin too many words, so "mars" finds "Mar" but not "Market".
  WHEN word ~ '^..[^s]s$' THEN ARRAY[word, left(word, -1) || ' ']
  WHEN word ~ '[^s]s$' THEN ARRAY[left(word, -1)]
  ELSE ARRAY[word]
END;

-- Splits what was typed into terms. A row matches a term if its "searchText" is like any of the term's patterns.
CREATE FUNCTION search_terms(typed text) RETURNS TABLE (word text, patterns text[]) LANGUAGE plpgsql IMMUTABLE STRICT ROWS 2 AS $$
DECLARE
  chunk text;
  pieces text[];
  terms text[] := '{}';
  spelling text;
  stem text;
BEGIN
  FOREACH chunk IN ARRAY regexp_split_to_array(search_chunks(typed), '[ \n]+') LOOP
    pieces := search_words(chunk);
    -- The pieces of a code, or of "i.p.a", would each match almost anything, so they stay together.
    IF chunk ~ '[0-9]|(^|-)[^-]{1,2}(-|$)' OR (chunk ~ '-' AND typed ~ '@') THEN
      pieces := array_remove(ARRAY[array_to_string(pieces, ' ')], '');
    END IF;
    terms := terms || pieces;
  END LOOP;
  terms := coalesce(nullif(array_remove(array_remove(terms, 'and'), 'the'), '{}'), terms);
  FOREACH word IN ARRAY terms LOOP
    patterns := '{}';
    FOREACH spelling IN ARRAY array_remove(ARRAY[word, nullif(replace(word, ' ', ''), word)], NULL) LOOP
      FOREACH stem IN ARRAY CASE WHEN spelling ~ '[0-9 ]' THEN ARRAY[spelling] ELSE search_stems(spelling) END LOOP
        patterns := patterns || search_pattern(stem);
      END LOOP;
    END LOOP;
    RETURN NEXT;
  END LOOP;
END $$;

-- Counts the letters to add, drop, change or swap with a neighbour. It is null when they are too many for the length.
CREATE FUNCTION search_typos(typed text, meant text) RETURNS integer LANGUAGE plpgsql IMMUTABLE STRICT AS $$
DECLARE
  allowed integer := (length(typed) >= 4)::int + (length(typed) >= 8)::int;
  a text[] := string_to_array(typed, NULL);
  b text[] := string_to_array(meant, NULL);
  -- Three rows of the usual table of distances. Element j + 1 is for the first j letters of b.
  older integer[];
  previous integer[];
  latest integer[] := '{}';
BEGIN
  IF abs(cardinality(a) - cardinality(b)) > allowed THEN RETURN NULL; END IF;
  FOR j IN 0..cardinality(b) LOOP latest[j + 1] := j; END LOOP;
  FOR i IN 1..cardinality(a) LOOP
    older := previous;
    previous := latest;
    latest := ARRAY[i];
    FOR j IN 1..cardinality(b) LOOP
      latest[j + 1] := least(
        previous[j + 1] + 1, latest[j] + 1, previous[j] + (a[i] <> b[j])::int,
        CASE WHEN a[i] = b[j - 1] AND a[i - 1] = b[j] THEN older[j - 1] + 1 END
      );
    END LOOP;
    IF allowed < ALL (latest) THEN RETURN NULL; END IF;
  END LOOP;
  RETURN CASE WHEN latest[cardinality(b) + 1] <= allowed THEN latest[cardinality(b) + 1] END;
END $$;

-- Gives patterns, which an index can serve, for the words that may be a typo away. One typo leaves a word's start or
-- its end whole, unless it swaps the two letters where those meet.
CREATE FUNCTION search_near_patterns(word text) RETURNS text[] LANGUAGE sql IMMUTABLE STRICT
RETURN ARRAY(
  SELECT DISTINCT search_pattern(part)
  FROM unnest(word || search_stems(word)) stem, least(3, length(stem) / 2) size, unnest(ARRAY[
    ' ' || left(stem, size), right(stem, size) || ' ',
    CASE WHEN length(stem) = size * 2 THEN ' ' || left(stem, size - 1) || substr(stem, size + 1, 1) END
  ]) part
  WHERE part IS NOT NULL AND length(trim(stem)) >= 4
);

ALTER TABLE "Order" ADD COLUMN "beerNames" TEXT NOT NULL DEFAULT '', DROP COLUMN "searchText";
UPDATE "Order" o SET "beerNames" = lines.names
FROM (SELECT "orderId", string_agg(DISTINCT "beerName", E'\n') AS names FROM "OrderLine" GROUP BY 1) lines
WHERE lines."orderId" = o.id;
ALTER TABLE "Order" ALTER COLUMN "beerNames" DROP DEFAULT, ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (
  search_text("businessName", "purchaseOrder", "contactPhone", "deliveryAddress" ->> 'city', "deliveryAddress" ->> 'postcode', "beerNames")
) STORED;

ALTER TABLE "Client" ADD COLUMN "sites" TEXT[] DEFAULT ARRAY[]::TEXT[], DROP COLUMN "searchText";
UPDATE "Client" c SET sites = ARRAY(
  SELECT concat_ws(E'\n', "deliveryAddress" ->> 'city', "deliveryAddress" ->> 'postcode', "contactPhone") FROM "Order" o
  WHERE o."teamId" = c."teamId" AND o."buyerId" = c."buyerId" AND o."placedAt" IS NOT NULL
  GROUP BY 1 ORDER BY max(o."placedAt") DESC LIMIT 50
);
ALTER TABLE "Client"
  ADD COLUMN "sortName" TEXT NOT NULL GENERATED ALWAYS AS (search_fold(name)) STORED,
  ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(VARIADIC name || sites)) STORED;

ALTER TABLE "Team" DROP COLUMN "searchText",
  ADD COLUMN "sortName" TEXT NOT NULL GENERATED ALWAYS AS (search_fold(name)) STORED,
  ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name, city)) STORED;

ALTER TABLE "Beer" DROP COLUMN "searchText",
  ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name, style, "tastingNotes")) STORED;

ALTER TABLE "Group" DROP COLUMN "searchText",
  ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name, slug, "regionLabel", description)) STORED;

ALTER TABLE "BrewwProduct" DROP COLUMN "searchText", ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (
  search_text(name, code, CASE WHEN "drinkId" IS NOT NULL THEN parts -> 0 ->> 'drinkName' END)
) STORED;

ALTER TABLE "Document" DROP COLUMN "searchText", ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (
  search_text(number, content ->> 'orderNumber', content ->> 'purchaseOrder', content -> 'seller' ->> 'name', content -> 'buyer' ->> 'name')
) STORED;

-- A generated column may not cast an enum to text.
ALTER TABLE "Container" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (
  search_text(name, CASE "containerType" WHEN 'keg' THEN 'keg' WHEN 'cask' THEN 'cask' WHEN 'bottle' THEN 'bottle' WHEN 'can' THEN 'can' END)
) STORED;

ALTER TABLE "Variant" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(sku)) STORED;
ALTER TABLE "User" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name, email)) STORED;
ALTER TABLE "Batch" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(gyle)) STORED;
ALTER TABLE "PriceList" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(name)) STORED;
ALTER TABLE "BillingInvoice" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(number)) STORED;
ALTER TABLE "StripeEvent" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(type)) STORED;
ALTER TABLE "Mail" ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text("to", subject)) STORED;
ALTER TABLE "AuditEntry"
  ADD COLUMN "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text(summary, "actorName", "actorEmail")) STORED;

-- Search works without these indexes, only more slowly, so a server that lacks the extension or refuses it is not an error.
-- A checkout writes to neither. Their lists of pending entries are short, because every search reads those through.
DO $$
BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  CREATE INDEX "Beer_listed_words" ON "Beer" USING gin ("searchText" gin_trgm_ops)
    WITH (gin_pending_list_limit = 256) WHERE "showPublic";
  CREATE INDEX "Order_placed_words" ON "Order" USING gin ("searchText" gin_trgm_ops)
    WITH (gin_pending_list_limit = 256) WHERE "placedAt" IS NOT NULL;
EXCEPTION WHEN insufficient_privilege OR feature_not_supported OR undefined_file OR undefined_object THEN
  RAISE NOTICE 'Search has no indexes: %', SQLERRM;
END $$;

ANALYZE "Order", "Client", "User", "Beer", "Team", "Container";
