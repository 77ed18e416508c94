import { HOUR, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sendOrderMessage } from '#lib/orders/messages/send-message.ts';
import { actAs } from './act-as.ts';

const BREWER = 'owner@lantern.example';

/** Each starts with the buyer, and the two sides then take turns. */
const CONVERSATIONS: Record<string, string[]> = {
  'buyer@pub.example': [
    'Market Street is closed for the lights this week. Could the driver come round by Sun Street?',
    'No problem, I have told him. He will ring when he is ten minutes away.',
  ],
  'bar@signalbox.example': ['Any chance of a couple of pump clips with this one? Ours have gone walking.'],
};

/** Leaves messages on two of Lantern's orders, one of which is still to be answered. */
export async function seedMessages(): Promise<void> {
  try {
    for (const [email, texts] of Object.entries(CONVERSATIONS)) {
      const order = await db().order.findFirst({
        where: { buyer: { email }, team: { slug: 'lantern' }, status: 'paid', groupOrderId: null },
        orderBy: { placedAt: 'desc' },
      });
      if (!order || order.messageCount > 0) continue;
      for (const [turn, text] of texts.entries()) {
        setClockOffset((turn - 3) * HOUR);
        const act = await actAs(turn % 2 === 0 ? email : BREWER);
        await act(sendOrderMessage, { orderId: order.id, text });
      }
    }
  } finally {
    setClockOffset(0);
  }
}
