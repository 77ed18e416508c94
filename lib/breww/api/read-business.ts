import { z } from 'zod';
import type { BrewwClient } from './client.ts';
import { brewwId, lenientText } from './fields.ts';

const business = z.object({ id: brewwId, name: lenientText(200).transform((name) => name ?? 'Your brewery') });
const inList = z.object({ results: z.tuple([business], z.unknown()) }).transform(({ results }) => results[0]);

export function readBusiness(client: BrewwClient): Promise<z.output<typeof business>> {
  return client.get('business-details/', z.union([inList, business]));
}
