import { randomUUID } from 'node:crypto';
import type { BrewwContainer } from '#lib/breww/api/read-containers.ts';
import { usedContainerIds } from '#lib/breww/product-cache.ts';
import { isReturnable, isSameSize } from '#lib/breww/variant-links.ts';
import { containerFields } from '#lib/catalog/schemas.ts';
import { db } from '#lib/core/db.ts';
import { fold } from '#lib/core/text.ts';
import type { Container } from '#prisma/client/client.ts';

export type PlannedContainer = Omit<Container, 'searchText'> & { isNew: boolean };

const normaliseName = (name: string): string => fold(name).replace(/\s/g, '');

/**
 * Maps the id of each Breww container in use to one of ours. It prefers one of the same size and name, then one of the
 * same size and kind, and otherwise plans a new one. None is used twice, so two kinds of 30 L keg stay distinct.
 */
export async function planContainers(teamId: string, all: BrewwContainer[]): Promise<Map<string, PlannedContainer>> {
  const used = new Set(await usedContainerIds(teamId));
  const theirs = all.filter(({ id }) => used.has(id)).sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  const ours = await db().container.findMany({ where: { teamId }, orderBy: { id: 'asc' } });
  const free = new Set(ours);
  const plan = new Map<string, PlannedContainer>();

  function claim(isLike: (our: Container, their: BrewwContainer) => boolean): void {
    for (const their of theirs.filter(({ id }) => !plan.has(id))) {
      const match = [...free].find((our) => isSameSize(our, their) && isLike(our, their));
      if (match && free.delete(match)) plan.set(their.id, { ...match, isNew: false });
    }
  }
  claim((our, their) => normaliseName(our.name) === normaliseName(their.name));
  claim((our, their) => our.isReturnable === isReturnable(their));

  const names = new Set(ours.map(({ name }) => name));
  for (const their of theirs.filter(({ id }) => !plan.has(id))) {
    const fields = containerFields.safeParse(their).data;
    if (!fields) continue;
    let { name } = fields;
    for (let nth = 2; names.has(name); nth++) name = `${fields.name.slice(0, 72).toWellFormed()} (${nth})`;
    names.add(name);
    plan.set(their.id, {
      ...fields,
      id: randomUUID(),
      teamId,
      name,
      isReturnable: isReturnable(their),
      coupler: null,
      isNew: true,
    });
  }
  return plan;
}
