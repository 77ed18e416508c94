import type { Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { servesPostcode } from '#lib/delivery/areas.ts';
import { collectionOffer, offerFor, usualOffer, zoneOffer, type Offer } from '#lib/delivery/offer.ts';
import { GROUP_IN_SHOP } from '#lib/delivery/reach.ts';
import { openDays, openGroupDays, type DeliveryDay } from '#lib/delivery/schedule.ts';
import { collectionAddress, shortDay, someInWords, sortAreas } from '#lib/delivery/words.ts';
import type { Group } from '#prisma/client/client.ts';
import type { Problem } from './quote-lines.ts';
import type { BasketPart } from './quote.ts';

const MAX_AREAS_NAMED = 8;
const MAX_DAYS_NAMED = 4;

export interface OfferedPart extends BasketPart {
  /** How the brewery itself gets it to the buyer. It is null if it does not, as in a shared delivery. */
  offer: Offer | null;
}

export interface RoutedPart extends OfferedPart {
  /** Why it cannot be had that way, and what would work. */
  refusal: Problem | null;
}

type GroupWithMembers = Group & { memberships: { teamId: string }[] };

const hasAny = (days: Iterator<DeliveryDay>): boolean => !days.next().done;
const isOpen = (offer: Offer | null): boolean =>
  offer !== null && (!offer.schedule || hasAny(openDays(offer.schedule)));

export const areasInWords = (areas: string[]): string => someInWords(sortAreas(areas), MAX_AREAS_NAMED);

export function daysThatWork(days: DeliveryDay[]): string {
  if (days.length === 0) return 'It has no days open in the next four weeks.';
  const next = days.slice(0, MAX_DAYS_NAMED).map(({ date }) => shortDay(date));
  return `Choose ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(next)}.`;
}

/** Until the postcode is known, a basket is priced on the usual terms, and held only to a minimum that is certain. */
function estimateFor({ team }: BasketPart): Offer {
  const minimums = team.deliveryZones.map((zone) => zoneOffer(team, zone).minimumOrderMinor);
  return { ...usualOffer(team), ...(minimums.length > 0 && { minimumOrderMinor: Math.min(...minimums) }) };
}

function otherWays({ team }: BasketPart, basket: BasketPart[], groups: GroupWithMembers[]): string[] {
  const has = (group: GroupWithMembers, teamId: string): boolean =>
    group.memberships.some((one) => one.teamId === teamId);
  const own = groups.filter((group) => has(group, team.id) && hasAny(openGroupDays(group, [team])));
  const forAll = own.find((group) => basket.every((part) => has(group, part.team.id)));
  const ways = [];
  if (forAll) ways.push(`${forAll.name} can deliver it.`);
  else if (own[0]) ways.push(`${own[0].name} can deliver it, in a basket with only that group’s breweries.`);
  if (isOpen(collectionOffer(team))) ways.push(`You can collect it from ${collectionAddress(team)}.`);
  return ways;
}

function whyRefused({ team, offer }: OfferedPart, postcode: string): string {
  if (offer) return `${team.name} has no delivery days open for ${postcode} in the next four weeks.`;
  const areas = areasInWords(team.deliveryZones.flatMap((zone) => zone.postcodeAreas));
  return `${team.name} does not deliver to ${postcode}. It goes to ${areas}.`;
}

/** Works out each brewery's own delivery to a postcode. */
export async function routeBasket(
  tx: Transaction,
  basket: BasketPart[],
  postcode: string | null,
): Promise<RoutedPart[]> {
  if (!postcode) return basket.map((part) => ({ ...part, offer: estimateFor(part), refusal: null }));
  const parts = basket.map((part) => ({ ...part, offer: offerFor(part.team, postcode), refusal: null }));
  const refused = parts.filter(({ offer }) => !isOpen(offer));
  if (refused.length === 0) return parts;

  const inBasket = { status: 'active' as const, teamId: { in: basket.map(({ team }) => team.id) } };
  const groups = await tx.group.findMany({
    where: { ...GROUP_IN_SHOP, memberships: { some: inBasket } },
    include: { memberships: { where: inBasket } },
    orderBy: [{ deliveryMinor: 'asc' }, { id: 'asc' }],
  });
  const goingThere = groups.filter((group) => servesPostcode(group.postcodeAreas, postcode));
  return parts.map((part) => {
    if (!refused.includes(part)) return part;
    const message = [whyRefused(part, postcode), ...otherWays(part, basket, goingThere)].join(' ');
    return { ...part, refusal: { code: 'not_offered', message } };
  });
}

export function asCollected(part: BasketPart): RoutedPart {
  const offer = collectionOffer(part.team);
  const why = offer ? 'has no collection days open in the next four weeks' : 'does not offer collection';
  const refusal: Problem = { code: 'not_offered', message: `${part.team.name} ${why}.` };
  return { ...part, offer, refusal: isOpen(offer) ? null : refusal };
}

/** Routes a checkout's parts as the buyer asked, or throws if one cannot go that way. */
export async function chosenRoutes(
  tx: Transaction,
  basket: BasketPart[],
  postcode: string,
  collect: string[],
): Promise<RoutedPart[]> {
  return (await routeBasket(tx, basket, postcode)).map((delivered) => {
    const isCollected = collect.includes(delivered.team.id);
    const part = isCollected ? asCollected(delivered) : delivered;
    if (!part.refusal) return part;
    throw fieldError(isCollected ? 'collect' : 'deliveryAddress.postcode', part.refusal.message, part.refusal.code);
  });
}

/** Returns the day that was asked for, or else the next, or null for an order with no set day. */
export function chosenDate({ team, offer }: OfferedPart, asked: string | undefined): string | null {
  const refuse = (why: string): Error => fieldError('deliveryDates', `${team.name} ${why}`, 'not_offered');
  if (!offer?.schedule) {
    const how = offer?.method === 'courier' ? 'sends orders there by courier' : 'delivers in its own time';
    if (asked) throw refuse(`${how}, so no day can be chosen. Order without one.`);
    return null;
  }
  const days = [...openDays(offer.schedule)];
  const day = asked ? days.find(({ date }) => date === asked) : days[0];
  if (!day) throw refuse(`is not taking orders for ${asked ? shortDay(asked) : 'that day'}. ${daysThatWork(days)}`);
  return day.date;
}
