import { breweryBeers, lineBeer, lineShopBeer, lineVariant } from './beer-links.ts';
import type { Link } from './link.ts';
import { clientOrders, orderClient, orderDocuments } from './order-links.ts';

export const links: Link[] = [
  orderClient,
  orderDocuments,
  clientOrders,
  lineVariant,
  lineBeer,
  lineShopBeer,
  breweryBeers,
];
