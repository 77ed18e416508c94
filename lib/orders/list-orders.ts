import { teamMemberOrSelf } from '#lib/accounts/access.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { findOrders, orderQuery } from './find-orders.ts';
import { order } from './schemas.ts';

export const listOrders = defineOperation({
  route: 'GET /orders',
  summary: "List a brewery's orders or, without `teamId`, your own as a buyer",
  access: teamMemberOrSelf,
  input: orderQuery.extend({
    teamId: id.optional(),
    clientId: id.optional().describe("With `teamId`: one client's orders"),
  }),
  output: pageOf(order),
  run: ({ input, actor }) =>
    input.teamId
      ? findOrders({ teamId: input.teamId, clientId: input.clientId }, input, 'brewery')
      : findOrders({ buyerId: actor.id }, input, 'buyer'),
});
