import type { MetadataRoute } from 'next';
import { connection } from 'next/server';
import { config } from '#lib/core/config.ts';

export default async function robots(): Promise<MetadataRoute.Robots> {
  await connection();
  return {
    rules: {
      userAgent: '*',
      allow: '/api/images/',
      disallow: [
        '/api/',
        '/*/pump-clip.pdf',
        '/shop/basket',
        '/shop/checkout',
        '/shop/orders',
        '/shop/invoices',
        '/shop/addresses',
        '/shop/cards',
        '/shop/following',
      ],
    },
    sitemap: new URL('/sitemap.xml', config().appUrl).href,
  };
}
