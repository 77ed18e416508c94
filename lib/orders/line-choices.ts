import { z } from 'zod';
import { fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import type { OrderLine } from '#prisma/client/client.ts';
import { MAX_ORDER_LINES, MAX_QUANTITY } from './schemas.ts';

export const lineChoices = z.array(z.object({ id, quantity: z.int().min(0).max(MAX_QUANTITY) })).max(MAX_ORDER_LINES);

/** Pairs each choice with its order line. It refuses an unknown line, a repeated one, and a quantity above `most`. */
export function chooseLines(
  lines: OrderLine[],
  choices: z.output<typeof lineChoices>,
  most: (line: OrderLine) => number,
): { line: OrderLine; quantity: number }[] {
  return choices.map(({ id: lineId, quantity }, index) => {
    const line = lines.find((one) => one.id === lineId);
    if (!line) throw fieldError(`lines.${index}.id`, 'That line is not on this order.');
    if (choices.findIndex((choice) => choice.id === lineId) !== index) {
      throw fieldError(`lines.${index}.id`, 'That line is listed twice.');
    }
    if (quantity > most(line))
      throw fieldError(`lines.${index}.quantity`, `${line.beerName} can be at most ${most(line)}.`);
    return { line, quantity };
  });
}
