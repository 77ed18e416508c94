import { readAddress } from '#components/clients/details/address-fields.tsx';
import { readCheckbox, readOptionalMoney, readOptionalText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { api, ApiError } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { COLLECTION, ELSEWHERE, type Entry, type Quote } from './entry.ts';

type Amendment = Omit<Parameters<typeof api.amendOrder>[0], 'orderId'>;

/** A price goes only if staff typed it. The server works out the rest, and refuses if its total is not the button's. */
function readAmendment(data: FormData, entry: Entry, quote: Quote): Amendment {
  if (entry.lines.length > quote.lines.length) throw new Error('A line has no beer yet. Choose one, or leave it out.');
  const typed = (text: string | undefined, name: string): number | undefined =>
    text === undefined ? undefined : (readOptionalMoney(data, name) ?? undefined);
  return {
    lines: quote.lines.map(({ variantId, quantity, price }, index) => ({
      variantId,
      quantity,
      unitPriceMinor: typed(price, `lines.${index}.unitPriceMinor`),
    })),
    deliveryMinor: typed(entry.deliveryCharge, 'deliveryMinor'),
    overrideCredit: readCheckbox(data, 'overrideCredit'),
    expectedTotalMinor: quote.totalMinor,
  };
}

function explain(error: unknown, { refusal }: Quote): never {
  if (!(error instanceof ApiError)) throw error;
  if (error.code === refusal?.code) throw new FieldError('overrideCredit', 'Tick this to go ahead.');
  // The form's one key has already made an order, whose reply was lost.
  if (error.code === 'conflict' && !error.issues) {
    throw new Error(
      'Your earlier try went through, before your last change. Find it under Orders, and amend it there.',
    );
  }
  throw error;
}

export async function placeEntry(
  data: FormData,
  entry: Entry,
  quote: Quote,
  client: Client,
  idempotencyKey: string,
): Promise<Order> {
  const request = api.createOrder({
    ...readAmendment(data, entry, quote),
    teamId: client.teamId,
    clientId: client.id,
    idempotencyKey,
    deliveryAddress: quote.place === ELSEWHERE ? readAddress(data, 'deliveryAddress') : quote.site?.address,
    deliveryMethod: quote.place === COLLECTION ? 'collection' : undefined,
    deliveryDate: quote.deliveryDate || null,
    purchaseOrder: readOptionalText(data, 'purchaseOrder'),
    notes: readOptionalText(data, 'notes'),
  });
  return (await request.catch((error: unknown) => explain(error, quote))).order;
}

export async function amendWithEntry(data: FormData, entry: Entry, quote: Quote, orderId: string): Promise<Order> {
  const request = api.amendOrder({ ...readAmendment(data, entry, quote), orderId });
  return (await request.catch((error: unknown) => explain(error, quote))).order;
}
