import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { calendarDate, id, money, optionalLine, optionalText } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { sha256 } from '#lib/core/text.ts';
import { chargeFor } from '#lib/delivery/offer.ts';
import { openDays } from '#lib/delivery/schedule.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { MAIN_SITE_FIRST, placeOf } from '#lib/orders/client/sites.ts';
import { requireWorkingDay } from '#lib/orders/move-delivery-day.ts';
import { vatRateOf } from '#lib/orders/new-lines.ts';
import { entered } from '#lib/orders/notifications/on-account.ts';
import { viewOrder } from '#lib/orders/present.ts';
import { priceLine } from '#lib/orders/pricing.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { addressFields, idempotencyKey, orderReply, type Address } from '#lib/orders/schemas.ts';
import type { Client } from '#prisma/client/client.ts';
import { DeliveryMethod } from '#prisma/client/enums.ts';
import { createAccountOrder, type NewAccountOrder } from './place-on-account.ts';
import { recordPriceChanges } from './price-changes.ts';
import {
  enteredLines,
  expectedTotalMinor,
  overrideCredit,
  quoteLines,
  requireExpectedTotal,
  totalsWithinLimit,
} from './quote-lines.ts';
import { recordOverride, requireCredit } from './require-credit.ts';
import { staffOffer, withZones } from './staff-offer.ts';

const newOrder = z.object({
  teamId: id,
  clientId: id,
  lines: enteredLines,
  deliveryDate: calendarDate
    .nullish()
    .describe('By default the zone’s next day, if it has days. It may be any day that is not closed.'),
  deliveryAddress: addressFields.optional().describe('By default the client’s main site'),
  deliveryMethod: z.enum(DeliveryMethod).optional().describe('By default the zone’s'),
  deliveryMinor: money().optional().describe('Before VAT, in place of the usual charge. The change is recorded.'),
  purchaseOrder: optionalLine(60),
  notes: optionalText(1000).describe('Delivery instructions, which the client sees. By default the site’s.'),
  overrideCredit,
  expectedTotalMinor,
});

type Entered = z.output<typeof newOrder>;

// A brewery need not write down the way to a pub that it has served for years.
const NO_ADDRESS: Address = { line1: '', city: '', postcode: '' };

const keyReused = (): AppError =>
  new AppError('conflict', 'That Idempotency-Key was used for a different order. No order was placed.');

async function destinationOf(
  tx: Transaction,
  client: Client,
  { deliveryAddress, notes }: Entered,
): Promise<Pick<NewAccountOrder, 'businessName' | 'deliveryAddress' | 'contactPhone' | 'notes'>> {
  const sites = await tx.clientSite.findMany({ where: { clientId: client.id }, orderBy: MAIN_SITE_FIRST });
  const site = deliveryAddress ? sites.find(({ address }) => placeOf(address) === placeOf(deliveryAddress)) : sites[0];
  return {
    businessName: site?.label ?? client.name,
    deliveryAddress: deliveryAddress ?? (site?.address as Address | undefined) ?? NO_ADDRESS,
    contactPhone: site?.phone ?? client.phone,
    notes: notes === undefined ? site?.instructions : notes,
  };
}

async function enter(
  tx: Transaction,
  client: Client,
  input: Entered,
  key: Pick<NewAccountOrder, 'idempotencyKey' | 'requestHash'>,
  actorName: string,
): Promise<string> {
  const { teamId, deliveryDate, purchaseOrder } = input;
  await requireApproved(tx, teamId, 'take orders');
  if (client.archivedAt) throw fieldError('clientId', `${client.name} is archived. Restore them first.`, 'wrong_state');
  if (deliveryDate) await requireWorkingDay(tx, teamId, deliveryDate);
  const team = await withZones(tx, teamId);
  const destination = await destinationOf(tx, client, input);
  const offer = staffOffer(team, destination.deliveryAddress, input.deliveryMethod);
  const lines = await quoteLines(tx, team, client.id, input.lines);
  const usualMinor = chargeFor(
    offer,
    sumOf(lines, (line) => priceLine(line).netMinor),
  );
  const deliveryMinor = input.deliveryMinor ?? usualMinor;
  const { totalMinor } = totalsWithinLimit(lines, { deliveryMinor, deliveryVatRateBps: vatRateOf(team) });
  requireExpectedTotal(totalMinor, input.expectedTotalMinor);
  const staff = { name: actorName, overrideCredit: input.overrideCredit };
  const overridden = await requireCredit(tx, client, totalMinor, staff);

  const nextDay = offer.schedule && openDays(offer.schedule).next().value?.date;
  const order = await createAccountOrder(
    tx,
    {
      ...destination,
      ...key,
      team,
      clientId: client.id,
      lines,
      purchaseOrder,
      deliveryMinor,
      deliveryDate: deliveryDate === undefined ? nextDay : deliveryDate,
      deliveryMethod: offer.method,
      deliveryZoneName: offer.zoneName,
    },
    { status: 'accepted' },
  );
  await recordOrderEvent(tx, order, entered(order), actorName);
  await recordPriceChanges(tx, order, lines, usualMinor, actorName);
  await recordOverride(tx, order, overridden, staff);
  return order.id;
}

export const createOrder = defineOperation({
  route: 'POST /orders',
  summary: 'Enter an order for a client, on account',
  description:
    'It is `accepted` at once, its beer is set aside, and the client is emailed. It needs no Stripe account, carries no ' +
    'fee, and has no minimum. 409 past stock (`out_of_stock`) or credit (`over_credit_limit`, `on_stop`). ' +
    'The same `Idempotency-Key` gives the same order.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: teamManager,
  rateLimit: [RATES.ordersEntered],
  input: newOrder.extend({ idempotencyKey }),
  output: orderReply,
  async run({ input: { idempotencyKey, ...input }, actor }) {
    const { teamId, clientId } = input;
    // A price can change between a request and its retry, which is still the same order.
    const requestHash = sha256(JSON.stringify({ ...input, expectedTotalMinor: undefined }));
    const work = transaction(async (tx) => {
      if (!(await tx.client.count({ where: { id: clientId, teamId } }))) {
        throw fieldError('clientId', 'That is not one of your clients.');
      }
      const client = await lockClient(tx, clientId);
      const earlier = await tx.order.findFirst({ where: { teamId, idempotencyKey } });
      if (earlier && earlier.requestHash !== requestHash) throw keyReused();
      return earlier?.id ?? enter(tx, client, input, { idempotencyKey, requestHash }, actor.name);
    });
    return { order: await viewOrder(await unlessDuplicate(work, keyReused), 'brewery') };
  },
});
