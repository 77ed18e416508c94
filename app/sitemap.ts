import type { MetadataRoute } from 'next';
import { connection } from 'next/server';
import { shopGroupHref } from '#components/groups/describe.ts';
import { beerHref, breweryHref } from '#components/shop/describe.ts';
import { readGuide } from '#lib/assistant/help/guide.ts';
import { listedPages } from '#lib/catalog/shop/listed-pages.ts';
import { config } from '#lib/core/config.ts';
import { listedGroups } from '#lib/groups/shop-groups.ts';

export default async function sitemap(): Promise<MetadataRoute.Sitemap> {
  await connection();
  const [{ breweries, beers }, groups, guide] = await Promise.all([listedPages(), listedGroups(), readGuide()]);
  const paths = [
    '/shop',
    '/shop/breweries',
    '/shop/groups',
    ...breweries.map(breweryHref),
    ...beers.map(beerHref),
    ...groups.map(shopGroupHref),
    '/help',
    ...guide.map(({ slug }) => `/help/${slug}`),
  ];
  return paths.map((path) => ({ url: new URL(path, config().appUrl).href }));
}
