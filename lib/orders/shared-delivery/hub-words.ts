import { formatDay } from '#lib/core/format.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';

interface HubTrip {
  hubName: string | null;
  isHub: boolean;
  deliveryDate: string;
  dropOffDate: string;
}

/** Tells a brewery where its part of a shared delivery goes, in the same words on screen, on paper and by email. */
export function whereItGoes({ hubName, isHub, deliveryDate, dropOffDate }: HubTrip, customer: string): string {
  const [delivery, dropOff] = [formatDay(deliveryDate), formatDay(dropOffDate)];
  if (isHub) return `You are the hub. Deliver it to ${customer} on ${delivery}, with the other breweries’ beer.`;
  if (!hubName)
    return `This goes to the group’s hub by ${dropOff}, and not to ${customer}. No member has claimed the delivery yet.`;
  return `Take this to the hub, ${hubName}, by ${dropOff}. They deliver it to ${customer} on ${delivery}.`;
}

export function hubTripOf({ groupOrder, teamId, businessName }: OrderRecord): string | null {
  if (!groupOrder) return null;
  const hub = { hubName: groupOrder.hubTeam?.name ?? null, isHub: groupOrder.hubTeamId === teamId };
  return whereItGoes({ ...groupOrder, ...hub }, businessName);
}
