import { z } from 'zod';
import type { ContainerType } from '#prisma/client/enums.ts';
import type { BrewwClient } from './client.ts';
import { failedWith } from './errors.ts';
import { brewwId, lenientNumber, lenientBoolean, scaleAndRound, lenientText } from './fields.ts';
import { readList } from './read-list.ts';

const MAX_FETCHED_BY_ID = 200;
const CAN_SUB_TYPE = 1;

export function smallpackTypeFromName(name: string): 'can' | 'bottle' | null {
  if (/(?<![a-z])cans?\b|\d\s?mlcans?\b/i.test(name)) return 'can';
  return /bottle/i.test(name) ? 'bottle' : null;
}

function containerTypeOf(brewwType: string | null, name: string, subType: number | null): ContainerType {
  if (brewwType?.toUpperCase() === 'KEG') return 'keg';
  if (brewwType?.toUpperCase() === 'CASK') return 'cask';
  return smallpackTypeFromName(name) ?? (subType === CAN_SUB_TYPE ? 'can' : 'bottle');
}

const container = z
  .object({
    id: brewwId,
    name: lenientText(80),
    type: lenientText(20),
    smallpack_sub_type: lenientNumber,
    gross_capacity: z.object({ litre: lenientNumber }).catch({ litre: null }),
    keg_single_use: lenientBoolean,
  })
  .transform(({ id, name, type, smallpack_sub_type: subType, gross_capacity: { litre }, keg_single_use }) => ({
    id,
    name: name ?? `Container ${id}`,
    containerType: containerTypeOf(type, name ?? '', subType),
    brewwType: type,
    smallpackSubType: subType,
    volumeMl: litre && litre > 0 && litre < 1e9 ? scaleAndRound(litre, 1000) : null,
    singleUse: keg_single_use,
  }));
export type BrewwContainer = z.output<typeof container>;

/** Reads each container with a request of its own, and skips any id that Breww does not know. */
export async function readContainersById(client: BrewwClient, ids: Iterable<string>): Promise<BrewwContainer[]> {
  const found: BrewwContainer[] = [];
  for (const id of [...new Set(ids)].slice(0, MAX_FETCHED_BY_ID)) {
    try {
      found.push(await client.get(`container-types/${id}/`, container));
    } catch (error) {
      if (!failedWith(error, 'missing')) throw error;
    }
  }
  return found;
}

/** Breww's list leaves out some containers that are in use, so those among `usedIds` are fetched one by one. */
export async function readContainers(
  client: BrewwClient,
  usedIds: string[],
): Promise<{ containers: BrewwContainer[]; truncated: boolean }> {
  const { rows, truncated } = await readList(client, {
    path: 'container-types/',
    query: { page_size: '200' },
    row: container,
  });
  const listed = new Set(rows.map(({ id }) => id));
  const omitted = await readContainersById(
    client,
    usedIds.filter((id) => !listed.has(id)),
  );
  return { containers: [...rows, ...omitted].sort((a, b) => a.name.localeCompare(b.name, 'en')), truncated };
}
