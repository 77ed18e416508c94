import { z } from 'zod';
import { pagesOpenTo } from '#lib/assistant/admin-pages.ts';
import { getBeer } from '#lib/catalog/get-beer.ts';
import { beerFields } from '#lib/catalog/schemas.ts';
import { getClient } from '#lib/clients/get-client.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { getGroup } from '#lib/groups/get-group.ts';
import { getGroupOrder } from '#lib/groups/orders/list-group-orders.ts';
import { contentFields } from '#lib/groups/schemas.ts';
import { validate } from '#lib/core/validate.ts';
import { getRun } from '#lib/runs/find-runs.ts';
import { findOrder } from './orders.ts';
import { defineTool, performInTeam, type Context, type Outcome } from './tool.ts';

const RECORD_ID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i;

/** Each of these throws unless the record belongs to the team. */
export const RECORD_PAGES: Record<string, (context: Context, id: string) => Promise<unknown>> = {
  '/orders/:id': findOrder,
  '/runs/:id': (context, runId) => performInTeam(context, getRun, { runId }),
  '/beers/:id': (context, beerId) => performInTeam(context, getBeer, { beerId }),
  '/clients/:id': (context, clientId) => performInTeam(context, getClient, { clientId }),
  '/groups/:id': (context, groupId) => performInTeam(context, getGroup, { groupId }),
  '/groups/orders/:id': (context, groupOrderId) => performInTeam(context, getGroupOrder, { groupOrderId }),
};

async function requireOwnRecord(context: Context, route: string, id: string): Promise<void> {
  const find = RECORD_PAGES[route];
  if (!find) throw notFound('page');
  await find(context, id);
}

const FORMS = {
  new_beer: beerFields.pick({ name: true, style: true, targetAbv: true }).partial(),
  new_group: contentFields.pick({ name: true, regionLabel: true, description: true }).partial(),
};

export function navigationOutcome(route: string, title: string): Outcome {
  return { result: { opened: route }, say: `Opening ${title}.`, action: { type: 'navigate', route } };
}

export const navigate = defineTool({
  description: 'Open a page of the admin. Always call this when the user asks to open, see or go to a page.',
  activity: 'Opening a page',
  input: z.object({
    route: z.string().trim().max(300).describe('One of the routes in your instructions, such as /orders'),
  }),
  async run({ route }, context) {
    const [, path = '', query] = /^(\/[\w/-]+?)\/?(?:\?([\w=&%+.-]*))?$/.exec(route) ?? [];
    const page = pagesOpenTo(context).find((one) => one.route === path.replace(RECORD_ID, ':id'));
    if (!page) throw new AppError('not_found', 'There is no such page, or it is not open to you.');
    if (page.route.includes(':id')) await requireOwnRecord(context, page.route, RECORD_ID.exec(path)?.[0] ?? '');
    for (const [name, value] of new URLSearchParams(query)) {
      if (name.endsWith('Id')) await requireOwnRecord(context, `/${name.replace(/Id$/, 's')}/:id`, value);
    }
    return navigationOutcome(query ? `${path}?${query}` : path, page.title);
  },
});

export const startFlow = defineTool({
  description: 'Open a form with some fields filled in, for the user to finish. Nothing is saved.',
  activity: 'Opening a form',
  writes: true,
  input: z.object({
    target: z.enum(['new_beer', 'new_group']),
    prefill: FORMS.new_beer
      .extend(FORMS.new_group.shape)
      .default({})
      .describe('new_beer: name, style, targetAbv. new_group: name, regionLabel, description.'),
  }),
  async run({ target, prefill: given }) {
    const fields = Object.entries<string | number | null | undefined>(validate(FORMS[target], given));
    const prefill = Object.fromEntries(
      fields.flatMap(([name, value]) => (value || value === 0 ? [[name, value]] : [])),
    );
    return {
      result: { opened: target, saved: false },
      say: `Opening the form for a ${target.replace('_', ' ')}. Nothing is saved until you finish it.`,
      action: { type: 'start_ui_flow', target, prefill },
    };
  },
});
