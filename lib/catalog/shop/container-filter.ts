import { Prisma } from '#prisma/client/client.ts';
import type { ContainerType, KegCoupler } from '#prisma/client/enums.ts';

const { sql, empty } = Prisma;

export interface ContainerFilter {
  format?: ContainerType;
  coupler?: KegCoupler;
}

/** Builds an `AND` on the container of variant `v`. `IS TRUE` makes PostgreSQL hash the containers once, and not join them. */
export function inContainers({ format, coupler }: ContainerFilter): Prisma.Sql {
  if (!format && !coupler) return empty;
  return sql`AND (v."containerId" IN (
    SELECT id FROM "Container" WHERE "containerType" = ${format ?? 'keg'}::"ContainerType"
    ${coupler ? sql`AND coupler = ${coupler}::"KegCoupler"` : empty}
  )) IS TRUE`;
}
