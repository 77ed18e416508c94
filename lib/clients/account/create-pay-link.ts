import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { MAX_LINK_INVOICES, payLinkFor, whyNoCards } from '#lib/receivables/pay-link.ts';
import { requireInvoicesOf } from './record-receipt.ts';

export const createPayLink = defineOperation({
  route: 'POST /clients/:clientId/pay-links',
  summary: 'Get a link with which a client can pay invoices by card, with no login',
  description: 'The same open invoices give the same link. 409 while cards are off, or if too little is owed.',
  status: 201,
  access: clientManager,
  rateLimit: [RATES.documents],
  input: z.object({
    clientId: id,
    orderIds: z
      .array(id)
      .min(1)
      .max(MAX_LINK_INVOICES)
      .optional()
      .describe('By default, every invoice that is open now'),
  }),
  output: z.object({ link: z.object({ url: z.string() }).meta({ id: 'PayLinkAddress' }) }),
  async run({ input: { clientId, orderIds }, team: { id: teamId } }) {
    await requireInvoicesOf(db(), clientId, orderIds ?? []);
    const link = await payLinkFor(db(), { id: clientId, teamId }, orderIds);
    if (link) return { link };
    const team = await db().team.findUniqueOrThrow({ where: { id: teamId } });
    const why = team.payByCard
      ? 'Less is owed than the smallest card payment, so there is no link.'
      : 'Paying by card is off. Turn it on in Settings, under Credit.';
    throw new AppError('wrong_state', whyNoCards(team) ?? why);
  },
});
