import { placeOf } from '#lib/orders/client/sites.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { StopKind } from '#prisma/client/enums.ts';
import type { OrderOnRun, StopRecord } from './run-record.ts';

export interface Destination {
  name: string;
  address: Address | null;
  phone: string | null;
  instructions: string | null;
}

function hubOf({ groupOrder, businessName }: OrderOnRun): Destination {
  const hub = groupOrder?.hubTeam;
  return {
    name: hub?.name ?? 'The group’s hub',
    address: hub?.postcode
      ? { line1: hub.addressLine1 ?? hub.name, line2: hub.addressLine2, city: hub.city ?? '', postcode: hub.postcode }
      : null,
    phone: hub?.phone ?? null,
    instructions: `Leave it with them. They take it on to ${businessName}.`,
  };
}

/** Says where the van takes an order. Any part of a group order stands for the whole. */
export function destinationOfOrder(kind: StopKind, order: OrderOnRun): Destination {
  if (kind === 'hub_drop_off') return hubOf(order);
  const address = order.deliveryAddress as Address;
  return {
    name: order.businessName,
    // Staff can enter an order for a client who has no address yet.
    address: address.postcode ? address : null,
    // A group order's part may be another brewery's, whose record of the client is its own.
    phone: order.contactPhone ?? (kind === 'order' ? order.client?.phone : null) ?? null,
    instructions: order.notes,
  };
}

export function destinationOf({ kind, order, groupOrder, client, address, instructions }: StopRecord): Destination {
  const part = order ?? groupOrder?.orders[0];
  if (part) return destinationOfOrder(kind, part);
  const site = client?.sites.find((one) => placeOf(one.address) === placeOf(address));
  return {
    name: site?.label ?? client?.name ?? '',
    address: address as Address,
    phone: site?.phone ?? client?.phone ?? null,
    instructions: [instructions, site?.instructions].filter(Boolean).join('\n') || null,
  };
}
