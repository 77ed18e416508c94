import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import type { Audience } from '#lib/orders/present.ts';
import type { OrderMessage as Row } from '#prisma/client/client.ts';
import { OrderParty } from '#prisma/client/enums.ts';

export const orderMessage = z
  .object({
    id: z.string(),
    from: z.enum(OrderParty),
    authorName: z.string().nullable().describe('The buyer is not told which of the brewery’s staff wrote'),
    text: z.string(),
    sentAt: time,
  })
  .meta({ id: 'OrderMessage' });

export type OrderMessage = z.output<typeof orderMessage>;

export function presentMessage(row: Row, audience: Audience): z.input<typeof orderMessage> {
  return { ...row, authorName: audience === 'buyer' && row.from === 'brewery' ? null : row.authorName };
}
