import { z } from 'zod';
import { requireMayInviteOutsider } from '#lib/accounts/invitation-checks.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import type { Actor } from '#lib/core/caller.ts';
import { MINUTE, now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { withoutLinks } from '#lib/core/text.ts';
import { orderCorrespondent } from '#lib/orders/access.ts';
import { orderContact } from '#lib/orders/client/contact.ts';
import { loadOrder, withLockedOrder, type OrderRecord } from '#lib/orders/order-record.ts';
import { sendOrderEmails } from '#lib/orders/record-order-event.ts';
import type { OrderMessage } from '#prisma/client/client.ts';
import { OrderParty } from '#prisma/client/enums.ts';
import { MESSAGE_LIMITS } from './limits.ts';
import { orderMessage, presentMessage } from './schemas.ts';

/**
 * A brewery can give a client any address, so writing to one who has no login is limited as an invitation is. It gives
 * the text to email, with its web addresses broken up if Stripe has not yet checked the brewery.
 */
async function vetBreweryMessage(orderId: string, actor: Actor, text: string): Promise<string> {
  const order = await loadOrder(orderId);
  await requireApproved(db(), order.teamId, 'send messages');
  const { email, canSignIn } = await orderContact(db(), order);
  if (!email && !canSignIn)
    throw new AppError('wrong_state', `${order.businessName} has no email address, so a message cannot reach them.`);
  if (!canSignIn) await requireMayInviteOutsider(actor, 'write to a client');
  const isChecked = await db().team.count({ where: { id: order.teamId, takesPayments: true } });
  return isChecked ? text : withoutLinks(text);
}

function requireRoom(order: OrderRecord, from: OrderParty, latest: OrderMessage[]): void {
  const { inARow, onAnOrder } = MESSAGE_LIMITS;
  if (order.messageCount >= onAnOrder)
    throw new AppError('limit_reached', `An order can have at most ${onAnOrder} messages. Carry on by email.`);
  const isWaiting = from === 'brewery' || order.unansweredSince !== null;
  if (isWaiting && latest.length === inARow && latest.every((message) => message.from === from))
    throw new AppError(
      'limit_reached',
      `You have sent ${inARow} messages in a row. Wait for an answer, or phone them.`,
    );
}

function sendOn(tx: Transaction, order: OrderRecord, from: OrderParty, text: string): Promise<void> {
  const sender = from === 'buyer' ? order.businessName : order.team.name;
  const draft = { subject: `Message from ${sender} about order ${order.number}`, paragraphs: [text] };
  return sendOrderEmails(tx, order, from === 'buyer' ? { toBrewery: draft } : { toBuyer: draft });
}

export const sendOrderMessage = defineOperation({
  route: 'POST /orders/:orderId/messages',
  summary: 'Leave a message on an order, which is emailed to the other side',
  description:
    'A message from the buyer sets the order’s `unansweredSince`, and one from the brewery clears it. ' +
    'The same words sent again within a minute give the same message. 409 until the order has been placed.',
  status: 201,
  access: orderCorrespondent,
  rateLimit: [RATES.orderMessages, RATES.orderMessagesInADay],
  input: z.object({
    orderId: id,
    text: z.string().trim().min(1, 'Write a message.').max(MESSAGE_LIMITS.characters),
    from: z.enum(OrderParty).optional().describe('Needed only to write as the buyer to a brewery that you work for'),
  }),
  output: z.object({ message: orderMessage }),
  async run({ input: { orderId, text }, actor, audience: from }) {
    const emailed = from === 'brewery' ? await vetBreweryMessage(orderId, actor, text) : text;
    const message = await withLockedOrder(orderId, async (tx, order) => {
      if (!order.placedAt) throw new AppError('wrong_state', 'Messages can be left once the order has been placed.');
      const sentAt = now();
      const latest = await tx.orderMessage.findMany({
        where: { orderId },
        orderBy: { position: 'desc' },
        take: MESSAGE_LIMITS.inARow,
      });
      // On a weak signal the reply can be lost, and the sender then presses Send again.
      const [last] = latest;
      if (last?.from === from && last.text === text && sentAt.getTime() - last.sentAt.getTime() < MINUTE) return last;
      requireRoom(order, from, latest);

      const position = order.messageCount + 1;
      const isBuyer = from === 'buyer';
      await tx.order.updateMany({
        where: { id: orderId },
        data: { messageCount: position, unansweredSince: isBuyer ? (order.unansweredSince ?? sentAt) : null },
      });
      await sendOn(tx, order, from, emailed);
      return tx.orderMessage.create({
        data: { orderId, position, from, text, sentAt, authorName: actor.name, buyerId: isBuyer ? actor.id : null },
      });
    });
    return { message: presentMessage(message, from) };
  },
});
