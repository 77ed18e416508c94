import { z } from 'zod';

export const stripeIdentifier = z.string().regex(/^[\w.:[\]-]{1,255}$/);

/** Stripe sends a reference either as an id or as the expanded object. */
const reference = z.union([stripeIdentifier, z.object({ id: stripeIdentifier }).transform(({ id }) => id)]).nullish();

const REFERENCES = ['payment_intent', 'charge', 'originating_transaction', 'customer'];

/**
 * These resources are looked up by what they belong to, so one of the fields must be present. Stripe sends null for
 * "none".
 */
const OWNER_FIELDS: Record<string, string[]> = {
  refund: ['charge', 'payment_intent'],
  'charge.dispute': ['charge', 'payment_intent'],
  'checkout.session': ['customer'],
  'customer.subscription': ['customer'],
  subscription_schedule: ['customer'],
  invoice: ['customer'],
};

const eventData = z.object({ object: z.record(z.string(), z.unknown()) });

function faultOf(type: string, object: Record<string, unknown>): string | null {
  const resource = type.slice(0, type.lastIndexOf('.'));
  const kind = object.object;
  if (kind !== undefined && !(typeof kind === 'string' && resource.endsWith(kind))) {
    return 'data.object is not the kind of object that this type of event carries';
  }
  if (kind !== 'balance' && !stripeIdentifier.safeParse(object.id).success)
    return 'data.object.id is missing, or is not an id';
  const broken = REFERENCES.find((field) => !reference.safeParse(object[field]).success);
  if (broken) return `data.object.${broken} is not an id`;
  const owners = Object.hasOwn(OWNER_FIELDS, resource) ? OWNER_FIELDS[resource] : undefined;
  return owners?.every((field) => object[field] === undefined) ? `data.object has no ${owners.join(' or ')}` : null;
}

/**
 * Returns the ids that an event's object names, and what is wrong with it, if anything. This works in any API version.
 */
export function readEventObject(type: string, data: unknown): { ids: string[]; fault: string | null } {
  const object = eventData.safeParse(data).data?.object;
  if (!object) return { ids: [], fault: 'data.object is missing, or is not an object' };
  const ids = ['id', ...REFERENCES].flatMap((field) => reference.safeParse(object[field]).data ?? []);
  return { ids, fault: faultOf(type, object) };
}
