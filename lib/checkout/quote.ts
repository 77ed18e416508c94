import { feeTermsFor, type PlanFeeTerms } from '#lib/billing/fee-terms.ts';
import { feeFor } from '#lib/billing/fee.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { allocate, MAX_PAYMENT_MINOR, MIN_PAYMENT_MINOR, sumOf } from '#lib/core/money.ts';
import { chargeFor, type Charges, type DeliveringTeam } from '#lib/delivery/offer.ts';
import { vatRateOf } from '#lib/orders/new-lines.ts';
import { grossOf, priceDelivery, priceOrder, type DeliveryTerms, type Totals } from '#lib/orders/pricing.ts';
import type { Group, Team } from '#prisma/client/client.ts';
import { accountsOf, hasCreditFor, type Account } from './on-account.ts';
import type { OfferedPart, RoutedPart } from './own-delivery.ts';
import { quoteLines, type Problem, type QuotedLine } from './quote-lines.ts';

/** A part is one brewery's share of a basket, before delivery is chosen. */
export interface BasketPart {
  team: Team & DeliveringTeam;
  lines: QuotedLine[];
  feeTerms: PlanFeeTerms;
  account: Account | null;
}

/** A quoted part has the totals that one brewery's order would have. */
export interface QuotedPart extends OfferedPart, Totals, DeliveryTerms {
  feeMinor: number;
  hubShareMinor: number;
  canGoOnAccount: boolean;
  /** Why it cannot be paid for by card. */
  cardProblem: Problem | null;
  /** Why it cannot be ordered, however it is paid for. */
  problem: Problem | null;
}

export interface Quote extends Totals {
  parts: QuotedPart[];
  deliveryMinor: number;
  /** This is the first problem that would stop the checkout. */
  problem: Problem | null;
}

const goodsMinorOf = ({ lines }: BasketPart): number => sumOf(lines, (line) => line.netMinor);

function minimumOrderProblem(
  name: string,
  { minimumOrderMinor }: Pick<Charges, 'minimumOrderMinor'>,
  goodsMinor: number,
): Problem | null {
  if (goodsMinor >= minimumOrderMinor) return null;
  const more = formatMoney(minimumOrderMinor - goodsMinor);
  return {
    code: 'below_minimum',
    message: `${name} has a minimum order of ${formatMoney(minimumOrderMinor)} before VAT. Add ${more} more.`,
  };
}

function cardProblemOf(team: Team, totalMinor: number, keptBackMinor: number): Problem | null {
  if (!team.takesPayments) return { code: 'not_for_sale', message: `${team.name} does not take cards.` };
  if (totalMinor > keptBackMinor && totalMinor >= MIN_PAYMENT_MINOR) return null;
  return {
    code: 'below_minimum',
    message: `The order from ${team.name} is too small to pay for by card. Add a little more.`,
  };
}

/** Explains to a client with terms that neither way of paying is open. They are not told why they have no credit. */
function withoutCredit({ code, message }: Problem, isShared: boolean): Problem {
  const why = isShared
    ? 'A shared delivery cannot go on account.'
    : 'This order cannot go on your account at the moment, so ask them about it.';
  return { code, message: `${message} ${why}` };
}

function tooLargeProblem(totalMinor: number): Problem | null {
  if (totalMinor <= MAX_PAYMENT_MINOR) return null;
  return {
    code: 'limit_reached',
    message: `An order from one brewery can be at most ${formatMoney(MAX_PAYMENT_MINOR)}.`,
  };
}

function quotePart({ refusal, ...part }: RoutedPart, deliveryMinor: number, isShared: boolean): QuotedPart {
  const delivery = { deliveryMinor, deliveryVatRateBps: vatRateOf(part.team) };
  const totals = priceOrder(part.lines, delivery);
  const feeMinor = feeFor(totals.totalMinor, part.feeTerms);
  const hubShareMinor = isShared ? grossOf(priceDelivery(delivery)) : 0;
  const belowOwnMinimum = part.offer && minimumOrderProblem(part.team.name, part.offer, totals.subtotalMinor);
  const canGoOnAccount = !isShared && hasCreditFor(part.account, totals.totalMinor);
  const cardProblem = cardProblemOf(part.team, totals.totalMinor, feeMinor + hubShareMinor);
  const byCardAlone = cardProblem && part.account ? withoutCredit(cardProblem, isShared) : cardProblem;
  const problem =
    refusal ?? belowOwnMinimum ?? tooLargeProblem(totals.totalMinor) ?? (canGoOnAccount ? null : byCardAlone);
  return { ...part, ...delivery, ...totals, feeMinor, hubShareMinor, canGoOnAccount, cardProblem, problem };
}

function quoteOf(parts: QuotedPart[], basketProblem: Problem | null): Quote {
  const sum = (field: keyof Totals | 'deliveryMinor'): number => sumOf(parts, (part) => part[field]);
  const problems = [...parts.flatMap((part) => part.lines), { problem: basketProblem }, ...parts].map(
    ({ problem }) => problem,
  );
  return {
    parts,
    subtotalMinor: sum('subtotalMinor'),
    depositMinor: sum('depositMinor'),
    deliveryMinor: sum('deliveryMinor'),
    vatMinor: sum('vatMinor'),
    totalMinor: sum('totalMinor'),
    problem: problems.find(Boolean) ?? null,
  };
}

export async function readBasket(tx: Transaction, cartId: string): Promise<BasketPart[]> {
  const lines = await quoteLines(tx, cartId);
  if (lines.length === 0) return [];
  const teams = new Map(lines.map(({ variant }) => [variant.beer.teamId, variant.beer.team]));
  const feeTermsOf = await feeTermsFor(tx, [...teams.keys()]);
  const zones = await tx.deliveryZone.findMany({ where: { teamId: { in: [...teams.keys()] } } });
  const accounts = await accountsOf(tx, cartId, [...teams.keys()]);
  return [...teams.values()].map((team) => ({
    team: { ...team, deliveryZones: zones.filter((zone) => zone.teamId === team.id) },
    lines: lines.filter((line) => line.variant.beer.teamId === team.id),
    feeTerms: feeTermsOf(team.id),
    account: accounts.find(({ teamId }) => teamId === team.id) ?? null,
  }));
}

/** Quotes for each brewery delivering its own part, with the charge and minimum order of its offer. */
export function quoteSeparately(basket: RoutedPart[]): Quote {
  const chargeOf = (part: RoutedPart): number => (part.offer ? chargeFor(part.offer, goodsMinorOf(part)) : 0);
  return quoteOf(
    basket.map((part) => quotePart(part, chargeOf(part), false)),
    null,
  );
}

/**
 * Quotes for one delivery by a group. Its charge is split in proportion to the value of each part's goods, and its
 * minimum order replaces those of the breweries.
 */
export function quoteShared(basket: BasketPart[], group: Group): Quote {
  const shares = allocate(group.deliveryMinor, basket.map(goodsMinorOf));
  const parts = basket.map((part, index) =>
    quotePart({ ...part, offer: null, refusal: null }, shares[index] ?? 0, true),
  );
  return quoteOf(parts, minimumOrderProblem(group.name, group, sumOf(basket, goodsMinorOf)));
}
