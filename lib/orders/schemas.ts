import { z } from 'zod';
import { team, user } from '#lib/accounts/schemas.ts';
import { id, line, optionalLine, time } from '#lib/core/fields.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import {
  CancelReason,
  DeliveryMethod,
  DispatchStatus,
  DisputeOutcome,
  GroupClaimStatus,
  OrderStatus,
  PaymentMethod,
  PaymentState,
  RefundOrigin,
  RefundStatus,
  RefundWait,
} from '#prisma/client/enums.ts';
import { MAX_BULK_ORDERS } from './vocabulary.ts';

export const MAX_QUANTITY = 999;
export const MAX_ORDER_LINES = 200;

export const orderIds = z
  .array(id)
  .min(1, 'Choose an order.')
  .max(MAX_BULK_ORDERS, `Choose at most ${MAX_BULK_ORDERS} orders at a time.`);

export const idempotencyKey = z
  .string('Send an Idempotency-Key header, so that a retry cannot do this twice.')
  .min(1)
  .max(255);

export const addressFields = z
  .object({ line1: line(120), line2: optionalLine(120), city: line(80), postcode })
  .meta({ id: 'AddressInput' });

export const address = z
  .object({ line1: z.string(), line2: z.string().nullish(), city: z.string(), postcode: z.string() })
  .meta({ id: 'Address' });

const orderLine = z.object({
  id: z.string(),
  variantId: z.string(),
  beerName: z.string(),
  format: z.string(),
  sku: z.string().nullable(),
  unitPriceMinor: z.int(),
  vatRateBps: z.int(),
  orderedQuantity: z.int(),
  quantity: z.int().describe('Below `orderedQuantity` when the brewery accepted with changes'),
  refundedQuantity: z.int(),
  unitDepositMinor: z.int(),
  depositVatRateBps: z.int(),
  refundedDepositQuantity: z.int(),
  netMinor: z.int(),
  vatMinor: z.int(),
});

const forBrewery = 'Not shown to the buyer';

export const refund = z
  .object({
    id: z.string(),
    amountMinor: z.int(),
    status: z.enum(RefundStatus).describe('`requested` until Stripe confirms it'),
    delayed: z.boolean().describe('It is waiting for funds, and will go ahead by itself. Nothing has been sent yet.'),
    waitingFor: z.enum(RefundWait).nullable().optional().describe(`Whose funds a delayed refund needs. ${forBrewery}`),
    origin: z.enum(RefundOrigin),
    forEmpties: z.boolean().describe('It pays back the deposits on returned empties, and no beer'),
    reason: z.string().nullable(),
    failureReason: z.string().nullable(),
    createdAt: time,
  })
  .meta({ id: 'Refund' });

export const dispute = z.object({
  id: z.string(),
  status: z.string(),
  outcome: z.enum(DisputeOutcome),
  reason: z.string(),
  amountMinor: z.int(),
  dueBy: time.nullable(),
});

const payment = z.object({
  paymentIntentId: z.string().nullable(),
  state: z.enum(PaymentState),
  confirming: z.boolean().describe('A call to Stripe is still waiting for its outcome'),
  card: z.string().nullable(),
  declineMessage: z.string().nullable(),
  heldMinor: z.int().describe('What the hold is, or was, for. It is 0 until the card has been held.'),
  capturedMinor: z.int(),
  refundedMinor: z.int(),
  refundableMinor: z.int(),
});

export const order = z
  .object({
    id: z.string(),
    number: z.int(),
    checkoutId: z.string().describe('Empty for an order that had no checkout'),
    teamId: z.string(),
    team: team.extend({ timeZone: z.string(), contactEmail: z.string().nullable(), phone: z.string().nullable() }),
    clientId: z.string().nullable().describe('Null until the order is placed'),
    buyer: user,
    status: z
      .enum(OrderStatus)
      .describe('On account, `accepted` while money is to come, and `paid` when nothing is owed'),
    paymentMethod: z.enum(PaymentMethod),
    dispatchStatus: z.enum(DispatchStatus),
    cancelReason: z.enum(CancelReason).nullable(),
    businessName: z.string(),
    deliveryAddress: address,
    deliveryMethod: z.enum(DeliveryMethod).describe('With `collection`, the buyer comes to the brewery'),
    deliveryDate: z.string().nullable().describe('The day of delivery or collection, if one is set'),
    deliveryZoneName: z.string().nullable(),
    dueOutDate: z
      .string()
      .nullable()
      .describe('The day that it leaves the brewery: its delivery day, or its drop-off day at a hub'),
    run: z
      .object({ id: z.string(), date: z.string() })
      .nullable()
      .optional()
      .describe(`The van run that is to take it. ${forBrewery}`),
    isFirstOrder: z
      .boolean()
      .optional()
      .describe(`It is its client’s first order that was not cancelled. ${forBrewery}`),
    groupOrderId: z.string().nullable(),
    sharedDelivery: z
      .object({
        groupId: z.string(),
        groupName: z.string(),
        deliveryDate: z.string(),
        groupClaimStatus: z.enum(GroupClaimStatus),
        hubName: z.string().nullable(),
        isHub: z.boolean().describe('The order’s own brewery is the hub, and so delivers it to the buyer'),
        dropOffDate: z.string().describe('The day by which the beer must be at the hub'),
        hubContact: z
          .object({ address: z.array(z.string()), phone: z.string().nullable() })
          .nullable()
          .optional()
          .describe(`Where to take the beer. ${forBrewery}`),
        awaitingPayment: z.boolean().describe('A part is still to be held, so none can be accepted yet'),
        hasAcceptedPart: z.boolean().describe('If so, the buyer can no longer withdraw any part'),
      })
      .nullable(),
    contactPhone: z.string().nullable(),
    purchaseOrder: z.string().nullable(),
    notes: z.string().nullable(),
    lines: z.array(orderLine),
    subtotalMinor: z.int(),
    depositMinor: z.int(),
    deliveryMinor: z.int().describe('Before VAT'),
    deliveryVatRateBps: z.int(),
    vatMinor: z.int(),
    totalMinor: z.int(),
    dueDate: z.string().nullable().describe('On account, once dispatch has issued the invoice'),
    outstandingMinor: z
      .int()
      .describe('What is still owed on its invoice. It is 0 before the invoice, and for a card order.'),
    daysOverdue: z.int().describe('0 unless something is owed past `dueDate`'),
    writtenOffMinor: z.int().optional().describe(forBrewery),
    creditOverriddenBy: z
      .string()
      .nullable()
      .optional()
      .describe(`Who let it past a credit limit or a stop. ${forBrewery}`),
    feeMinor: z.int().optional().describe(forBrewery),
    feeTerms: z.object({ percentBps: z.int(), fixedMinor: z.int() }).optional().describe(forBrewery),
    hubShareMinor: z.int().optional().describe(`Shared delivery with its VAT, kept back for the hub. ${forBrewery}`),
    payoutMinor: z
      .int()
      .optional()
      .describe(`The total less the fee and the hub's share, before refunds. ${forBrewery}`),
    netPayoutMinor: z
      .int()
      .optional()
      .describe(`What the brewery is left with after refunds and lost disputes, paid or still owed. ${forBrewery}`),
    owedMinor: z
      .int()
      .optional()
      .describe(`What the brewery owes the platform for this order's refunds and lost disputes. ${forBrewery}`),
    createdAt: time,
    placedAt: time.nullable(),
    acceptBy: time.nullable(),
    paidAt: time.nullable(),
    dispatchedAt: time.nullable(),
    undoDispatchUntil: time
      .nullable()
      .optional()
      .describe(`When its dispatch becomes final, if the buyer has not been told of it yet. ${forBrewery}`),
    deliveredAt: time.nullable(),
    messageCount: z.int(),
    unansweredSince: time
      .nullable()
      .optional()
      .describe(`When the buyer sent a message that is still waiting for an answer. ${forBrewery}`),
    payment: payment.describe('On account nothing is held or captured, and the refunded amounts are credit notes'),
    refunds: z.array(refund),
    disputes: z.array(dispute).optional().describe(forBrewery),
    timeline: z.array(z.object({ type: z.string(), message: z.string(), actorName: z.string().nullable(), at: time })),
  })
  .meta({ id: 'Order' });

export const orderReply = z.object({ order }).meta({ id: 'OrderReply' });

export type Order = z.output<typeof order>;
export type Address = z.output<typeof address>;
