import type { z } from 'zod';
import { readCatalogueSearch } from '#lib/catalog/search-beers.ts';
import { readClientSearch } from '#lib/clients/find-clients.ts';
import { listClients } from '#lib/clients/list-clients.ts';
import type { Page } from '#lib/core/paging.ts';
import type { Term } from '#lib/core/search/read-search.ts';
import { listOrders } from '#lib/orders/list-orders.ts';
import { searchOrders } from '#lib/orders/search-orders.ts';
import { findBeers } from './tools/beers.ts';
import { performInTeam, type Context } from './tools/tool.ts';

type Found<T> = Pick<Page<T>, 'total' | 'results'>;

interface Records {
  beers: Awaited<ReturnType<typeof findBeers>>;
  clients: Found<z.output<typeof listClients.output>['results'][number]>;
  orders: Found<z.output<typeof listOrders.output>['results'][number]>;
}

const isExact = (terms: Term[]): boolean => !terms.some(({ isCorrected }) => isCorrected);

/** Searches three lists as one, so an exact match in any of them hides the near matches of the others. */
export async function findRecords(context: Context, search: string, pageSize: number): Promise<Records> {
  const teamId = context.team.id;
  const [beers, clients, orders, beerTerms, clientTerms, { terms: orderTerms }] = await Promise.all([
    findBeers(context, search, pageSize),
    performInTeam(context, listClients, { teamId, search, pageSize }),
    performInTeam(context, listOrders, { teamId, search, pageSize }),
    readCatalogueSearch(search, teamId),
    readClientSearch(search, teamId),
    searchOrders(search, [{ teamId }], false),
  ]);
  const hasExact =
    (beers.total > 0 && isExact(beerTerms)) ||
    (clients.total > 0 && isExact(clientTerms)) ||
    (orders.total > 0 && isExact(orderTerms));
  const kept = <T>(found: Found<T>, terms: Term[]): Found<T> =>
    hasExact && !isExact(terms) ? { total: 0, results: [] } : found;
  return { beers: kept(beers, beerTerms), clients: kept(clients, clientTerms), orders: kept(orders, orderTerms) };
}
