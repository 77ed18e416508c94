import { cache } from 'react';
import { load } from '#lib/api/pages.ts';
import { getBeer } from '#lib/catalog/get-beer.ts';

export const loadBeer = cache(async (beerId: string) => (await load(getBeer, { beerId })).beer);
