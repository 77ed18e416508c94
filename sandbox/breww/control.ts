// Routes that let a test play the brewer working in Breww, and Breww on a bad day.
import { randomBytes, randomInt } from 'node:crypto';
import { z } from 'zod';
import { badInput, jsonRoute, type Route } from '#sandbox/http/router.ts';
import { demoCatalogue, generatedCatalogue, smallCatalogue } from './catalogues.ts';
import { faultFields } from './faults.ts';
import { changeOrder, dispatchOrder, newOrder, orderFields } from './orders.ts';
import type { Account } from './records.ts';
import { DEMO_KEY, MAX_PAGE_SIZE, type World } from './world.ts';

const MAX_PRODUCTS = 20_000;

const key = z.string().default(DEMO_KEY);

const accountFields = {
  name: z.string().default('Lantern Brewery'),
  businessId: z.int().optional(),
  products: z.int().min(0).max(MAX_PRODUCTS).optional(),
  demo: z.boolean().default(false),
  maxPageSize: z.int().min(1).max(MAX_PAGE_SIZE).default(MAX_PAGE_SIZE),
};

const productFields = {
  key,
  stock: z.number().nullable().optional(),
  elsewhere: z.record(z.string(), z.number()).optional(),
  price: z.number().nullable().optional(),
  name: z.string().optional(),
  obsolete: z.boolean().optional(),
  component_drinks: z.array(z.looseObject({})).nullable().optional(),
};

export function controlRoutes({ accounts, requests, faults, clock }: World): Route[] {
  const now = (): Date => new Date(clock.now() * 1000);

  function accountOf(apiKey: string): Account {
    const account = accounts.get(apiKey);
    if (!account) throw badInput('key: no account has it');
    return account;
  }

  return [
    jsonRoute('POST /_control/breww/accounts', accountFields, ({ name, businessId, products, demo, maxPageSize }) => {
      const business = { id: businessId ?? randomInt(100, 2 ** 31), name };
      const id = `BRW.${business.id}.${randomBytes(16).toString('hex')}`;
      const range = demo ? demoCatalogue(now()) : smallCatalogue();
      const catalogue = products === undefined ? range : generatedCatalogue(products);
      accounts.save({ id, business, refusal: null, maxPageSize, ...catalogue });
      return { key: id, business };
    }),
    jsonRoute('POST /_control/breww/products/:id', productFields, ({ key: apiKey, stock, ...changes }, id) => {
      const account = accountOf(apiKey);
      const product = account.products.find((candidate) => String(candidate.id) === id);
      if (!product) throw badInput(`There is no product ${id}.`);
      Object.assign(product, changes, stock !== undefined && { quantity_in_stock_in_format: stock });
      accounts.save(account);
      return product;
    }),
    jsonRoute('POST /_control/breww/orders', { key, ...orderFields }, (fields) => {
      const account = accountOf(fields.key);
      const { orders = [] } = account;
      const order = newOrder((orders.at(-1)?.id ?? 0) + 1, now(), fields);
      accounts.save({ ...account, orders: [...orders, order] });
      return order;
    }),
    jsonRoute(
      'POST /_control/breww/orders/:id',
      { key, ...orderFields, action: z.enum(['dispatch', 'delete']).optional() },
      ({ action, ...fields }, id) => {
        const account = accountOf(fields.key);
        const order = account.orders?.find((candidate) => String(candidate.id) === id);
        if (!order) throw badInput(`There is no order ${id}.`);
        changeOrder(order, now(), fields);
        if (action === 'dispatch') dispatchOrder(order, account.products);
        if (action === 'delete') account.orders = account.orders?.filter((other) => other !== order);
        accounts.save(account);
        return order;
      },
    ),
    jsonRoute('POST /_control/breww/revoke', { key, status: z.literal([401, 403]).default(401) }, (input) => {
      accounts.save({ ...accountOf(input.key), refusal: input.status });
      return { revoked: true };
    }),
    jsonRoute('POST /_control/breww/restore', { key }, (input) => {
      accounts.save({ ...accountOf(input.key), refusal: null });
      return { revoked: false };
    }),
    jsonRoute('POST /_control/breww/faults', { key, ...faultFields }, (fault) => {
      faults.push({ ...fault });
      return { fault };
    }),
    jsonRoute('POST /_control/breww/requests', { key }, (input) => ({
      requests: requests.find({ where: input, oldestFirst: true }).map(({ url, status }) => ({ url, status })),
    })),
  ];
}
