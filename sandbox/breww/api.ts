import { randomUUID } from 'node:crypto';
import { DAY, MINUTE } from '#sandbox/clock.ts';
import { header, type Incoming, json, type Reply } from '#sandbox/http/messages.ts';
import { CONTAINERS, UNLISTED } from './containers.ts';
import { spoil, takeFault, throttled } from './faults.ts';
import { filterNamed, filterOrders, listReply, presentProduct, problem } from './lists.ts';
import type { Account } from './records.ts';
import type { World } from './world.ts';

export const API_PREFIX = '/breww/api/';

const LIMITS = [
  { window: DAY, max: 5000 },
  { window: MINUTE, max: 60 },
];

function secondsToWait({ requests, clock }: World, key: string): number {
  const now = clock.now();
  for (const { id } of requests.find({ until: now - DAY })) requests.remove(id);
  const served = requests.find({ where: { key } }).filter(({ status }) => status !== 429);
  return Math.max(...LIMITS.map(({ window, max }) => (served[max - 1]?.at ?? -Infinity) + window - now), 0);
}

function resource({ business, products, drinks, orders = [], maxPageSize }: Account, path: string, url: URL): Reply {
  const containers = Object.values(CONTAINERS);
  const listed = containers.filter((container) => !UNLISTED.includes(container));
  const query = url.searchParams;
  switch (path) {
    case 'business-details/':
      return listReply([business], url, maxPageSize);
    case 'products/':
      return listReply(filterNamed(products, query), url, maxPageSize, (product) =>
        presentProduct(product, products, url),
      );
    case 'orders/':
      return listReply(filterOrders(orders, query), url, maxPageSize);
    case 'drinks/':
      return listReply(filterNamed(drinks, query), url, maxPageSize);
    case 'container-types/':
      return listReply(filterNamed(listed, query), url, maxPageSize);
    default: {
      const container = containers.find(({ id }) => path === `container-types/${id}/`);
      return container ? json(container) : problem(404, 'Not found.');
    }
  }
}

export async function answer(world: World, request: Incoming): Promise<Reply> {
  const key = /^Bearer (.+)$/.exec(header(request, 'authorization') ?? '')?.[1] ?? '';
  const account = world.accounts.get(key);
  if (!account || account.refusal) return problem(account?.refusal ?? 401, 'Invalid API key.');
  if (request.method !== 'GET') return problem(405, `Method "${request.method}" not allowed.`);

  const path = request.path.slice(API_PREFIX.length);
  const url = new URL(`${request.path}?${request.query}`, `http://${header(request, 'host')}`);
  const wait = secondsToWait(world, key);
  const reply = wait > 0 ? throttled(wait) : resource(account, path, url);
  world.requests.save({ id: randomUUID(), at: world.clock.now(), key, url: path + url.search, status: reply.status });
  const fault = takeFault(world.faults, key, path);
  return fault ? spoil(reply, fault, world.closing) : reply;
}
