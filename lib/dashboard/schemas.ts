import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import { invoicePaymentName } from '#lib/payments/paid-for.ts';

function queueOf<Item extends z.ZodType>(item: Item): z.ZodObject<{ total: z.ZodInt; first: z.ZodArray<Item> }> {
  return z.object({ total: z.int(), first: z.array(item).describe('The most pressing few') });
}

const order = z.object({ id: z.string(), number: z.int(), businessName: z.string(), totalMinor: z.int() });

export const dashboard = z
  .object({
    toAccept: queueOf(order.extend({ acceptBy: time.nullable() })),
    toDispatch: queueOf(order.extend({ paidAt: time.nullable() })),
    unclaimedGroupOrders: queueOf(z.object({ id: z.string(), groupName: z.string(), deliveryDate: z.string() })),
    openDisputes: queueOf(
      z.object({ order, invoicePayment: invoicePaymentName, amountMinor: z.int(), dueBy: time.nullable() }),
    ),
    emptiesToConfirm: queueOf(
      z.object({ clientId: z.string(), clientName: z.string(), kegs: z.int(), casks: z.int(), collectedAt: time }),
    ).describe('What drivers have collected'),
    accountRequests: queueOf(z.object({ businessName: z.string(), postcode: z.string(), createdAt: time })).describe(
      'Buyers who have asked for credit terms',
    ),
    lowStock: queueOf(
      z.object({
        variantId: z.string(),
        beerId: z.string(),
        beerName: z.string(),
        format: z.string(),
        available: z.int(),
      }),
    ).describe('Formats of published beers'),
    brokenIntegrations: z.array(z.object({ integration: z.enum(['stripe', 'breww']), message: z.string() })),
    dueOutByToday: z.int().describe('Of the orders to dispatch, those that should leave today, or should have left'),
    bankLinesWaiting: z
      .object({ total: z.int(), amountMinor: z.int() })
      .describe('Payments on bank statements that are neither confirmed nor set aside'),
    quietClients: z.int(),
    unansweredOrders: z.int().describe('Orders with a message from the buyer that is waiting for an answer'),
    paperwork: z.object({
      lacksVatNumber: z.boolean().describe('VAT is charged, but there is no VAT number for the invoices'),
      mustChooseDepositVat: z.boolean().describe('Deposits are taken, and no one has said whether they bear VAT'),
    }),
    setup: z.object({
      hasAddress: z.boolean(),
      hasTerms: z.boolean().describe('VAT, delivery and the fee have been confirmed, and any VAT has its number'),
      takesPayments: z.boolean(),
      hasBeer: z.boolean(),
      hasListedBeer: z.boolean().describe('Published, with a format in stock'),
      hasOrders: z.boolean(),
    }),
  })
  .meta({ id: 'Dashboard' });

export type Dashboard = z.output<typeof dashboard>;
export type DashboardView = z.input<typeof dashboard>;
