import { z } from 'zod';
import { fieldError } from '#lib/core/errors.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { MAX_ORDER_LINES } from '#lib/orders/schemas.ts';
import type { OfferedPart } from './own-delivery.ts';
import type { BasketPart } from './quote.ts';

export const deliveryChoices = z.object({
  groupId: id.nullish().describe("Have one delivery from this group, which all of the basket's breweries are in"),
  deliveryDate: calendarDate
    .optional()
    .describe("With `groupId`. By default, the group's first day whose cut-off is a day away."),
  deliveryDates: z
    .array(z.object({ teamId: id, date: calendarDate }))
    .max(MAX_ORDER_LINES)
    .refine((days) => new Set(days.map(({ teamId }) => teamId)).size === days.length, 'Name each brewery only once.')
    .optional()
    .describe('Each brewery’s day of delivery or collection. By default, its next.'),
  collect: z.array(id).max(MAX_ORDER_LINES).optional().describe('The breweries that the buyer will collect from'),
  onAccount: z
    .array(id)
    .max(MAX_ORDER_LINES)
    .optional()
    .describe('The breweries whose parts go on the buyer’s account. The rest is paid by card.'),
});

type Choices = z.output<typeof deliveryChoices>;

/** A choice for a brewery that is not in the basket is refused, because ignoring it would send beer on some other day. */
export function requireChoicesFit(
  { groupId, deliveryDates = [], collect = [], onAccount = [] }: Choices,
  basket: BasketPart[],
): void {
  const named = { collect, onAccount, deliveryDates: deliveryDates.map((day) => day.teamId) };
  for (const [field, teamIds] of Object.entries(named)) {
    if (!teamIds.every((teamId) => basket.some(({ team }) => team.id === teamId)))
      throw fieldError(field, 'That names a brewery with nothing in your basket.', 'conflict');
  }
  if (groupId && collect.length > 0) throw fieldError('collect', 'A shared delivery cannot be collected.', 'conflict');
  if (groupId && onAccount.length > 0) {
    const message = 'A shared delivery is paid for by card. To order on account, choose separate deliveries.';
    throw fieldError('onAccount', message, 'not_offered');
  }
}

export function askedGroupDate({ deliveryDate, deliveryDates = [] }: Choices): string | undefined {
  const [date, another] = new Set([deliveryDate ?? [], deliveryDates.map((day) => day.date)].flat());
  if (another) throw fieldError('deliveryDates', 'A shared delivery comes on one day. Choose just one.', 'conflict');
  return date;
}

/** `deliveryDate` also stands for any brewery that has days and is not given its own. */
export function askedDate({ deliveryDate, deliveryDates = [] }: Choices, part: OfferedPart): string | undefined {
  const own = deliveryDates.find(({ teamId }) => teamId === part.team.id);
  return own?.date ?? (part.offer?.schedule ? deliveryDate : undefined);
}
