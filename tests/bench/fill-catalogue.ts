import { createClient } from '#lib/api/client.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { standInAt } from '#tests/support/stand-in.ts';

export const PASSWORD = 'a password for the benchmark';
export const ownerEmail = (brewery: number) => `owner${brewery}@bench.example`;

const words = (text: string) => text.split(' ');
const STYLES = words('Pale IPA Bitter Stout Porter Lager Mild Saison Sour Wheat Amber Golden');
const NAMES = words('Otter Heron Anvil Beacon Drover Fathom Gable Harrow Kestrel Moorland Pennant Quarry Rook Tinker');
export const FLAVOURS = words(
  'citrus mango toffee biscuit coffee cocoa resin lemon peach honey pepper clove banana raisin treacle smoke vanilla ' +
    'cherry lychee melon grass cedar almond plum liquorice apricot lime gooseberry caramel hazelnut',
);

/** Through the API, so that each has a real account at the stand-in. */
async function openBrewery({ url, standInUrl }, brewery: number) {
  const baseUrl = `${url}/api`;
  const owner = { email: ownerEmail(brewery), name: 'Owner', password: PASSWORD };
  const { accessToken } = await createClient({ baseUrl }).register(owner);
  const api = createClient({ baseUrl, headers: { Authorization: `Bearer ${accessToken}` } });
  const teamId = (await api.createTeam({ name: `Bench Brewery ${brewery}` })).team.id;
  await api.updateSettings({ teamId, minimumOrderMinor: 5000, deliveryMinor: 1500, freeDeliveryFromMinor: 20_000 });
  await standInAt(standInUrl).control(`accounts/${(await api.createConnectAccount({ teamId })).accountId}/onboard`);
  await api.syncConnectAccount({ teamId });
}

/** Leaves exactly `beers` in the shop, each in three formats, shared evenly among the breweries. */
export async function fillCatalogue(instance, sql, { breweries, beers }) {
  const numbers = Array.from({ length: breweries }, (_, brewery) => brewery);
  const [failure] = await forEachSettled(numbers, 4, (brewery) => openBrewery(instance, brewery));
  if (failure) throw failure.error;

  await sql.query('UPDATE "Beer" SET "showPublic" = false');
  await sql.query(`
    CREATE TEMP TABLE brewery AS
    SELECT split_part(slug, '-', 3)::int AS n, id, "stripeAccountId" FROM "Team" WHERE slug LIKE 'bench-brewery-%'`);
  await sql.query(
    `INSERT INTO "Beer" (id, "teamId", name, style, "targetAbv", "tastingNotes", allergens, colour, "showPublic",
       "sortName", "createdAt", "updatedAt", "onSaleAt", "isVegan", "isGlutenFree", "isUnfined")
     SELECT uuidv7(), brewery.id, name, style, 3 + i % 50 / 10.0, notes, '{barley}', '#' || substr(md5(i::text), 1, 6), true,
       lower(name), now(), now(), now() - i % 365 * interval '1 day', i % 3 = 0, i % 11 = 0, i % 4 = 0
     FROM generate_series(0, $1 - 1) i JOIN brewery ON brewery.n = i % $2,
     LATERAL (SELECT ($3::text[])[1 + i / 7 % cardinality($3)] AS style) s,
     LATERAL (SELECT concat_ws(' ', ($4::text[])[1 + i / 3 % cardinality($4)], style, i) AS name) n,
     LATERAL (
       SELECT 'Opens with ' || string_agg(($5::text[])[1 + abs(hashint4(i * 3 + k)) % cardinality($5)], ', then ')
         || ', and finishes clean enough to call for another.' AS notes
       FROM generate_series(0, 2) k
     ) t`,
    [beers, breweries, STYLES, NAMES, FLAVOURS],
  );
  await sql.query(`
    INSERT INTO "Variant" (id, "beerId", "containerId", "packSize", "priceMinor", stock)
    SELECT uuidv7(), b.id, c.id, CASE c."containerType" WHEN 'can' THEN 24 ELSE 1 END,
      5000 + abs(hashtext(b.name || c.name)) % 80 * 100, 100000
    FROM "Beer" b JOIN "Container" c ON c."teamId" = b."teamId" AND c."containerType" <> 'bottle'
    WHERE b."showPublic" ORDER BY b.id`);
}
