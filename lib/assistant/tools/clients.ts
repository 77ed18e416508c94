import { z } from 'zod';
import { bullets, link } from '#lib/assistant/markdown.ts';
import { getClient } from '#lib/clients/get-client.ts';
import { listClients } from '#lib/clients/list-clients.ts';
import type { client } from '#lib/clients/schemas.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { defineTool, performInTeam } from './tool.ts';

type Client = z.output<typeof client>;

export function clientLine({ id, name, orderCount, spendMinor, goneQuiet }: Client): string {
  return `${link(name, `/clients/${id}`)}: ${plural(orderCount, 'order')}, ${formatMoney(spendMinor)} spent${goneQuiet ? ', gone quiet' : ''}`;
}

function clientFacts({ id, name, contactName, email, orderCount, daysSinceOrder, goneQuiet, ...rest }: Client): object {
  return {
    clientId: id,
    name,
    contactName,
    email,
    orderCount,
    daysSinceOrder,
    goneQuiet,
    spend: formatMoney(rest.spendMinor),
    depositsHeld: formatMoney(rest.depositBalanceMinor),
    priceList: rest.priceList?.name,
    page: `/clients/${id}`,
  };
}

export const searchClients = defineTool({
  description: "Find the brewery's clients (its customers), with their spend, deposits and last order.",
  activity: 'Looking up clients',
  input: z.object({
    query: z.string().max(160).optional().describe('A business, contact, email or town'),
    quiet: z.boolean().optional().describe('True for only those who have gone quiet'),
    sort: z.enum(['name', 'spend', 'lastOrder']).default('spend'),
  }),
  async run({ query, ...filters }, context) {
    const direction = filters.sort === 'name' ? 'asc' : 'desc';
    const { total, results } = await performInTeam(context, listClients, {
      ...filters,
      teamId: context.team.id,
      search: query,
      direction,
      pageSize: 15,
    });
    return {
      result: { total, clients: results.map(clientFacts) },
      say: bullets(results.map(clientLine)) || 'No client matches that.',
    };
  },
});

export const readClient = defineTool({
  description:
    "Read one client, with their phones, addresses and the brewery's notes. Get clientId from search_clients.",
  activity: 'Reading a client',
  input: z.object({ clientId: id }),
  async run(input, context) {
    const { client } = await performInTeam(context, getClient, input);
    const { notes, phone, contacts, phones, sites } = client;
    return {
      result: { ...clientFacts(client), notes, contacts, writtenByBuyer: { phone, phones, sites } },
      say: clientLine(client),
    };
  },
});
