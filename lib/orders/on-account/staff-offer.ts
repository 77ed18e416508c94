import type { Transaction } from '#lib/core/db.ts';
import { offerFor, usualOffer, type Offer } from '#lib/delivery/offer.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { DeliveryZone, Team } from '#prisma/client/client.ts';
import type { DeliveryMethod } from '#prisma/client/enums.ts';

type ZonedTeam = Team & { deliveryZones: DeliveryZone[] };

export function withZones(tx: Transaction, teamId: string): Promise<ZonedTeam> {
  return tx.team.findUniqueOrThrow({ where: { id: teamId }, include: { deliveryZones: { orderBy: { id: 'asc' } } } });
}

/** Staff can send an order anywhere, and let anyone collect. Outside every zone, the brewery's own charge applies. */
export function staffOffer(team: ZonedTeam, { postcode }: Pick<Address, 'postcode'>, method?: DeliveryMethod): Offer {
  if (method === 'collection') return { ...usualOffer(team), method, deliveryMinor: 0 };
  const offer = (postcode ? offerFor(team, postcode) : null) ?? usualOffer(team);
  return method && method !== offer.method ? { ...offer, method, schedule: null } : offer;
}
