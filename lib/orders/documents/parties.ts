import type { Transaction } from '#lib/core/db.ts';
import { orderContact } from '#lib/orders/client/contact.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { Team } from '#prisma/client/client.ts';
import type { DocumentContent, Party } from './content.ts';

const given = (...parts: unknown[]): string[] =>
  parts.filter((part): part is string => typeof part === 'string' && part !== '');

export function sellerOf(team: Team): DocumentContent['seller'] {
  return {
    name: team.name,
    address: given(team.addressLine1, team.addressLine2, team.city, team.postcode),
    contact: given(team.contactEmail, team.phone),
    colour: team.colour,
    logoHash: team.logoHash,
    vatNumber: team.vatNumber,
    awrsNumber: team.awrsNumber,
  };
}

export function addressLines(address: unknown): string[] {
  const { line1, line2, city, postcode } = (address ?? {}) as Partial<Address>;
  return given(line1, line2, city, postcode);
}

/** Gives the party on an order's invoice and credit notes: the client's billing name and address, if it has them. */
export async function billedPartyOf(tx: Transaction, order: OrderRecord): Promise<Party> {
  const client = order.clientId ? await tx.client.findUnique({ where: { id: order.clientId } }) : null;
  const name = client?.billingName ?? (client?.billingAddress ? client.name : order.businessName);
  const contact = await orderContact(tx, order);
  return {
    name,
    address: addressLines(client?.billingAddress ?? order.deliveryAddress),
    contact: given(contact.name !== name && contact.name, contact.email),
  };
}

/** Gives the party on an order's delivery note. */
export async function deliveredPartyOf(tx: Transaction, order: OrderRecord): Promise<Party> {
  const { businessName: name, deliveryAddress, contactPhone } = order;
  const contact = await orderContact(tx, order);
  return {
    name,
    address: addressLines(deliveryAddress),
    contact: given(contact.name !== name && contact.name, contactPhone),
  };
}
