import { z } from 'zod';
import { platformStaff } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { dispute } from '#lib/orders/schemas.ts';
import { invoicePaymentName, paidFor, whatWasPaidFor } from '#lib/payments/paid-for.ts';
import { DispatchStatus, DisputeOutcome } from '#prisma/client/enums.ts';
import { disputeReader } from './access.ts';
import { evidenceStateOf } from './dispute-record.ts';
import { disputeReply, evidenceState, viewDispute } from './present.ts';

export const getDispute = defineOperation({
  route: 'GET /disputes/:disputeId',
  summary: 'Get a dispute with its evidence',
  access: disputeReader,
  input: z.object({ disputeId: id }),
  output: disputeReply,
  run: ({ input }) => viewDispute(input.disputeId),
});

const listedDispute = dispute
  .extend({
    createdAt: time,
    evidenceState,
    invoicePayment: invoicePaymentName,
    order: z.object({
      id: z.string(),
      number: z.int(),
      businessName: z.string(),
      dispatchStatus: z.enum(DispatchStatus),
      team: z.object({ id: z.string(), name: z.string() }),
    }),
  })
  .meta({ id: 'ListedDispute' });

export const listPlatformDisputes = defineOperation({
  route: 'GET /platform/disputes',
  summary: 'List the disputes of every brewery',
  description:
    'With `outcome=open`, the soonest due comes first. Otherwise they are open, won, then lost, newest first.',
  access: platformStaff,
  input: z.object({
    ...paging,
    outcome: z.enum(DisputeOutcome).optional(),
    teamId: id.optional().describe('Only this brewery’s'),
  }),
  output: pageOf(listedDispute),
  async run({ input }) {
    const where = { outcome: input.outcome, payment: { teamId: input.teamId } };
    const [total, rows] = await Promise.all([
      db().dispute.count({ where }),
      db().dispute.findMany({
        where,
        include: {
          submissions: { select: { status: true, answers: true } },
          payment: { select: { ...whatWasPaidFor.select, team: { select: { id: true, name: true } } } },
        },
        orderBy: [
          { outcome: 'asc' },
          input.outcome === 'open' ? { dueBy: 'asc' } : { createdAt: 'desc' },
          { id: 'desc' },
        ],
        ...pageWindow(input),
      }),
    ]);
    return toPage(
      input,
      total,
      rows.map((row) => {
        const { order, invoicePayment } = paidFor(row.payment);
        return {
          ...row,
          order: { ...order, team: row.payment.team },
          invoicePayment,
          evidenceState: evidenceStateOf(row),
        };
      }),
    );
  },
});
