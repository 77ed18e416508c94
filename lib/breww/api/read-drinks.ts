import { z } from 'zod';
import { beerFields } from '#lib/catalog/schemas.ts';
import type { BrewwClient } from './client.ts';
import { brewwId, lenientNumber, lenientText } from './fields.ts';
import { readList, type OnProgress } from './read-list.ts';

const style = z.union([z.object({ name: lenientText(60) }).transform(({ name }) => name), lenientText(60)]).catch(null);

const drink = z.object({ id: brewwId, style, alcohol_percentage: lenientNumber }).transform((row) => ({
  id: row.id,
  style: row.style,
  abv: beerFields.shape.targetAbv.safeParse(row.alcohol_percentage).data ?? null,
}));
export type Drink = z.output<typeof drink>;

export async function readDrinks(client: BrewwClient, onProgress?: OnProgress): Promise<Drink[]> {
  return (await readList(client, { path: 'drinks/', query: { page_size: '200' }, row: drink, onProgress })).rows;
}
