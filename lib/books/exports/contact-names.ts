import { db } from '#lib/core/db.ts';

interface Named {
  id: string;
  name: string;
  postcode: string | null;
}

/**
 * Gives each client's name for Xero, which makes a new contact of any name that it has not seen. Only the brewery can
 * change one: a client that it has not named keeps the name on their first order. Of two clients with one name, the
 * newer gains its postcode, or Xero would take them for one.
 */
export async function contactNames(teamId: string): Promise<Map<string, string>> {
  const clients = await db().$queryRaw<Named[]>`
    SELECT c.id, first."deliveryAddress" ->> 'postcode' AS postcode,
      COALESCE(c."billingName", CASE WHEN NOT c."isNamedByBrewery" THEN first."businessName" END, c.name) AS name
    FROM "Client" c CROSS JOIN LATERAL (
      SELECT "businessName", "deliveryAddress", "placedAt" FROM "Order"
      WHERE "clientId" = c.id AND "placedAt" IS NOT NULL ORDER BY "placedAt" LIMIT 1
    ) first
    WHERE c."teamId" = ${teamId}::uuid ORDER BY first."placedAt", c.id`;
  const taken = new Set<string>();
  return new Map(
    clients.map(({ id, name, postcode }) => {
      const choices = postcode ? [name, `${name} (${postcode})`] : [name];
      const chosen = choices.find((choice) => !taken.has(choice.toLowerCase())) ?? `${name} (${id.slice(-6)})`;
      taken.add(chosen.toLowerCase());
      return [id, chosen];
    }),
  );
}
