import { clientQuery, findClients } from '#lib/clients/find-clients.ts';
import { getClient } from '#lib/clients/get-client.ts';
import { client, type Client } from '#lib/clients/schemas.ts';
import { documentsOfEach, listOrderDocuments } from '#lib/orders/documents/list-documents.ts';
import { findOrdersOfEach, orderQuery } from '#lib/orders/find-orders.ts';
import { listOrders } from '#lib/orders/list-orders.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { defineLink, inOrderOf, linkPaging } from './link.ts';

export const orderClient = defineLink({
  from: ['Order'],
  name: 'client',
  description: "The brewery's record of the business that ordered",
  output: client,
  route: getClient.route,
  access: getClient.access,
  targets: (orders: Order[]) => orders.map(({ clientId }) => (clientId ? { clientId } : undefined)),
  async read(allowed) {
    const clientIds = allowed.map(({ clientId }) => clientId);
    const query = { ...clientQuery.parse({}), clientIds, pageSize: clientIds.length };
    const rows = [];
    for (const team of new Set(allowed.map(({ team }) => team))) rows.push(...(await findClients(team, query)).results);
    return inOrderOf(clientIds, rows);
  },
});

export const orderDocuments = defineLink({
  from: ['Order'],
  name: 'documents',
  description: 'Its invoice and credit notes',
  output: listOrderDocuments.output.shape.documents,
  route: listOrderDocuments.route,
  access: listOrderDocuments.access,
  targets: (orders: Order[]) => orders.map(({ id }) => ({ orderId: id })),
  read: (allowed) => documentsOfEach(allowed.map(({ orderId }) => orderId)),
});

export const clientOrders = defineLink({
  from: ['Client', 'ClientDetail'],
  name: 'orders',
  description: 'Their orders from this brewery',
  input: orderQuery.extend(linkPaging),
  output: listOrders.output,
  route: listOrders.route,
  access: getClient.access,
  targets: (clients: Client[]) => clients.map(({ id }) => ({ clientId: id })),
  read: (allowed, input) =>
    findOrdersOfEach(
      allowed.map(({ team, clientId }) => ({ teamId: team.id, clientId })),
      input,
      'brewery',
    ),
});
