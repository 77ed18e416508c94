import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { readOrderTally } from './order-tally.ts';

const count = z.int();

export const getOrderSummary = defineOperation({
  route: 'GET /orders/summary',
  summary: "Count a brewery's orders by where they stand",
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({
    summary: z.object({
      total: count,
      review: count,
      accepted: count,
      confirming: count.describe('Accepted card orders, whose capture Stripe has still to confirm'),
      paid: count,
      cancelled: count,
      toDispatch: count,
      dispatched: count,
      delivered: count,
      unanswered: count.describe('Orders with a message from the buyer that is waiting for an answer'),
      firstAcceptBy: time.nullable().describe('The nearest deadline among the orders in review'),
    }),
  }),
  async run({ team }) {
    const [counted, { _min: first }, unanswered] = await Promise.all([
      readOrderTally(team.id),
      db().order.aggregate({ where: { teamId: team.id, status: 'review' }, _min: { acceptBy: true } }),
      db().order.count({ where: { teamId: team.id, unansweredSince: { not: null } } }),
    ]);
    return {
      summary: {
        total: counted(),
        review: counted({ status: 'review' }),
        accepted: counted({ status: 'accepted' }),
        confirming: counted({ status: 'accepted', sold: false }),
        paid: counted({ status: 'paid' }),
        cancelled: counted({ status: 'cancelled' }),
        toDispatch: counted({ sold: true, dispatchStatus: 'waiting' }),
        dispatched: counted({ sold: true, dispatchStatus: 'dispatched' }),
        delivered: counted({ sold: true, dispatchStatus: 'delivered' }),
        unanswered,
        firstAcceptBy: first.acceptBy,
      },
    };
  },
});
