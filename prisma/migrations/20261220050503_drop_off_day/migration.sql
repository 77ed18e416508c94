-- Parts are due at the hub on the weekday before delivery, or on the day of the cut-off if that is later. Days are
-- always written as YYYY-MM-DD, so the result does not depend on any setting.
CREATE FUNCTION drop_off_date(delivery text, notice interval) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT to_char(delivery::date - least(
    CASE extract(isodow FROM delivery::date) WHEN 1 THEN 3 WHEN 7 THEN 2 ELSE 1 END,
    greatest(0, ceil(extract(epoch FROM notice) / 86400))::int
  ), 'YYYY-MM-DD')
$$;

ALTER TABLE "GroupOrder" ADD COLUMN "dropOffDate" TEXT NOT NULL
  GENERATED ALWAYS AS (drop_off_date("deliveryDate", "deliveryDayAt" - "cutOffAt")) STORED;
