import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fold } from '#lib/core/text.ts';
import type { Group } from '#prisma/client/client.ts';

type Content = Pick<Group, 'name' | 'slug' | 'color' | 'regionLabel' | 'description' | 'imageHash'>;

export function groupSortColumns({ name, regionLabel }: Content): Pick<Group, 'sortName' | 'sortRegion'> {
  return { sortName: fold(name), sortRegion: regionLabel && fold(regionLabel) };
}

/** Every change to a group's text or picture comes through here, and is recorded as an approved version. */
export async function saveContent(
  tx: Transaction,
  locked: Group,
  changes: Partial<Content>,
  submittedBy: string,
): Promise<void> {
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  const { name, slug, color, regionLabel, description, imageHash } = { ...locked, ...given };
  const content = { name, slug, color, regionLabel, description, imageHash };
  await tx.group.update({
    where: { id: locked.id },
    data: {
      ...content,
      ...groupSortColumns(content),
      updatedAt: now(),
      versions: { create: { ...content, submittedBy, submittedAt: now() } },
    },
  });
}
