import type { z } from 'zod';
import { canManage } from '#lib/accounts/roles.ts';
import { AppError } from '#lib/core/errors.ts';
import { validate } from '#lib/core/validate.ts';
import { addBeer, editBeer, setPrice, setStock } from './beer-changes.ts';
import { checkStock, searchBeers } from './beers.ts';
import { startBrew } from './brews.ts';
import { readClient, searchClients } from './clients.ts';
import { DRAFT_ORDER, draftOrder } from './draft-order.ts';
import { readDebtors } from './debtors.ts';
import { readEmpties } from './empties.ts';
import { claim, readGroupOrders, readGroups } from './groups.ts';
import { searchDocs } from './help.ts';
import { navigate, startFlow } from './navigation.ts';
import { accept, dispatch, refund, reject } from './order-changes.ts';
import { readOrder, searchOrders } from './orders.ts';
import { readDeliveries } from './runs.ts';
import { readEarnings, readSales } from './sales.ts';
import type { Context, Tool } from './tool.ts';

export const TOOLS = new Map(
  Object.entries<Tool>({
    navigate,
    start_ui_flow: startFlow,
    search_docs: searchDocs,
    search_beers: searchBeers,
    check_stock: checkStock,
    create_beer: addBeer,
    update_beer: editBeer,
    set_price: setPrice,
    set_stock: setStock,
    start_brew: startBrew,
    search_orders: searchOrders,
    get_order: readOrder,
    [DRAFT_ORDER]: draftOrder,
    accept_order: accept,
    reject_order: reject,
    refund_order: refund,
    dispatch_order: dispatch,
    get_deliveries: readDeliveries,
    list_groups: readGroups,
    list_group_orders: readGroupOrders,
    claim_group_order: claim,
    search_clients: searchClients,
    get_client: readClient,
    list_debtors: readDebtors,
    list_empties: readEmpties,
    get_sales: readSales,
    get_earnings: readEarnings,
  }),
);

/** Checks that the tool exists, that the user's role may use it, and that the arguments are valid. */
export function validateToolCall(
  name: string,
  input: unknown,
  { team }: Context,
): { tool: Tool; input: z.output<z.ZodObject> } {
  const tool = TOOLS.get(name);
  if (!tool) throw new AppError('not_found', 'The assistant has no such tool.');
  if (tool.writes && !canManage(team)) {
    throw new AppError('forbidden', 'Your role is read-only. Ask an owner or admin of the team to do that.');
  }
  return { tool, input: validate(tool.input, input) };
}
