import { runSql } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';
import { namesCovering } from './areas.ts';

export const GROUP_IN_SHOP = { status: 'active', shopVisible: true } satisfies Prisma.GroupWhereInput;

/** Selects the breweries that deliver to a postcode neither themselves nor through a group. They all have zones. */
export function outOfReachSql(postcode: string): Prisma.Sql {
  const names = namesCovering(postcode);
  return Prisma.sql`
    SELECT "teamId" FROM "DeliveryZone"
    EXCEPT SELECT "teamId" FROM "DeliveryArea" WHERE area = ANY(${names}::text[])
    EXCEPT SELECT m."teamId" FROM "Group" g JOIN "GroupMembership" m ON m."groupId" = g.id AND m.status = 'active'
    WHERE g.status = 'active' AND g."shopVisible" AND (g."postcodeAreas" = '{}' OR g."postcodeAreas" && ${names}::text[])`;
}

export async function teamsOutOfReach(postcode: string): Promise<string[]> {
  return (await runSql<{ teamId: string }[]>(outOfReachSql(postcode))).map(({ teamId }) => teamId);
}
