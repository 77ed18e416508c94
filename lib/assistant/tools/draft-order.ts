import { z } from 'zod';
import { bullets, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { matchBeer, matchClient, matchDay } from '#lib/assistant/orders/match-names.ts';
import { DOUBTS, lineAsSaid, type Doubt } from '#lib/clients/order-entry/doubts.ts';
import { MAX_DRAFT_LINES, MAX_SAID_LENGTH, type DraftLine, type OrderDraft } from '#lib/clients/order-entry/draft.ts';
import { line, oneLine } from '#lib/core/fields.ts';
import { formatDay } from '#lib/core/format.ts';
import { MAX_QUANTITY } from '#lib/orders/schemas.ts';
import { findLastOrder, findUsuals, type Usual } from '#lib/orders/usuals.ts';
import { defineTool, type Context } from './tool.ts';

export const DRAFT_ORDER = 'draft_order';

const saidLine = z.object({
  quantity: z.int().min(1).max(MAX_QUANTITY).nullish().describe('Leave it out if the message is not clear about it'),
  beer: line(160).describe('As written, without the container, such as "pale"'),
  format: oneLine(80).nullish().describe('As written, such as "firkin", "pin", "nine", "50l keg" or "case of cans"'),
});

const cut = (said: string): string => said.slice(0, MAX_SAID_LENGTH).toWellFormed();
const unsure = (said: string, doubt?: Doubt): OrderDraft['unsureOfDay'] => doubt && { said: cut(said), doubt };

async function draftLine(
  context: Context,
  said: z.output<typeof saidLine>,
  usuals: Usual[],
): Promise<{ line: DraftLine; name?: string }> {
  const format = said.format ?? '';
  const {
    variantId,
    name,
    doubt = said.quantity ? undefined : 'quantity',
  } = await matchBeer(context, said.beer, format, usuals);
  const quantity = said.quantity ?? usuals.find((usual) => usual.variantId === variantId)?.quantity ?? 1;
  return { name, line: { variantId, quantity, ...(doubt && { doubt, beer: cut(said.beer), format: cut(format) }) } };
}

export const draftOrder = defineTool({
  description:
    "Open the New order form, filled in from a customer's message or from what the user says. Pass the words as they were " +
    'written: it finds the client and the beers itself, and marks what is unclear, so do not search or ask first. ' +
    'It places nothing. The user checks the form and confirms it.',
  activity: 'Filling in an order',
  writes: true,
  input: z.object({
    client: oneLine(160).default('').describe('The pub or shop, such as "the Packhorse"'),
    lines: z.array(saidLine).max(MAX_DRAFT_LINES).default([]),
    repeatLast: z
      .boolean()
      .optional()
      .describe('True if they want their last order again. Give only extra beer in lines.'),
    day: oneLine(60).default('').describe('As written for a weekday, today or tomorrow. Give a date as YYYY-MM-DD.'),
    isCollected: z.boolean().optional().describe('True if they will collect it'),
    purchaseOrder: oneLine(60).optional(),
    notes: oneLine(300).optional().describe('Only instructions for the driver'),
  }),
  async run({ client: saidClient, lines: saidLines, repeatLast, day: saidDay, ...details }, context) {
    const { client, siteId, doubt } = saidClient ? await matchClient(context, saidClient) : {};
    const usuals = client ? await findUsuals({ clientId: client.id }) : [];
    const repeated = client && repeatLast ? await findLastOrder(client.id) : null;
    const day = saidDay ? matchDay(saidDay, context.team.timeZone) : {};
    const matches = [];
    for (const said of saidLines) matches.push(await draftLine(context, said, usuals));
    const isSiteUnclear = client && client.sites.length > 1 && !siteId && !repeated && !details.isCollected;
    const draft: OrderDraft = {
      ...details,
      lines: matches.map((match) => match.line),
      siteId,
      deliveryDate: day.date,
      unsureOfClient: unsure(saidClient, doubt),
      unsureOfSite: unsure(saidClient, isSiteUnclear ? 'which_site' : undefined),
      unsureOfDay: unsure(saidDay, day.doubt),
    };

    const filledIn = [
      ...(repeated ? [`The same as order ${repeated.number}`] : []),
      ...matches.flatMap(({ name, line: { quantity } }) => (name ? `${quantity} × ${name}` : [])),
      ...(day.date ? [`For ${formatDay(day.date)}`] : []),
    ];
    const toCheck = [
      ...[
        draft.unsureOfClient,
        ...draft.lines.map((one) => unsure(lineAsSaid(one), one.doubt)),
        draft.unsureOfSite,
        draft.unsureOfDay,
      ].flatMap((one) => (one ? `“${one.said}”: ${DOUBTS[one.doubt]}` : [])),
      ...(repeatLast && !repeated ? ['I found no last order to repeat.'] : []),
    ];
    return {
      result: { opened: 'new_order', placed: false, client: client?.name, filledIn, toCheck },
      say: [
        `Opening a new order${client ? ` for ${escapeMarkdown(client.name)}` : ''}. Nothing is placed until you confirm it.`,
        bullets(filledIn.map(escapeMarkdown)),
        toCheck.length > 0 && `**Please check**\n\n${bullets(toCheck.map(escapeMarkdown))}`,
      ]
        .filter(Boolean)
        .join('\n\n'),
      action: {
        type: 'start_ui_flow',
        target: 'new_order',
        prefill: {
          ...(client && { clientId: client.id }),
          ...(repeated && { repeat: repeated.id }),
          draft: JSON.stringify(draft),
        },
      },
    };
  },
});
