// Finds the Breww orders that are our own, keyed in by the brewer. A wrong match would oversell, while a missed one
// only holds beer back, so the rules are strict.
import type { BrewwOrderLine } from '#lib/breww/api/read-orders.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { fold } from '#lib/core/text.ts';
import { Prisma, type BrewwOrder } from '#prisma/client/client.ts';
import { NOT_YET_DISPATCHED, ourLinesByProduct } from './our-orders.ts';

// A brewer may key an order in some days after dispatching it.
const MATCH_DISPATCHED_FOR = 14 * DAY;
const FILLER_WORDS = new Set(['the', 'and', 'ltd', 'limited', 'plc', 'co', 'pub', 'inn']);

type Quantity = Pick<BrewwOrderLine, 'productId' | 'ordered'>;

interface OurOrder {
  id: string;
  businessName: string;
  placedAt: Date;
  lines: Quantity[];
}

function nameWords(name: string): string[] {
  const words =
    fold(name)
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word) => !FILLER_WORDS.has(word));
}

/** "The Crown" may be "Crown Inn, Otley", or a customer called "Brewski" that stands for all of our buyers. */
function mayBeSameCustomer(ourName: string, brewwName: string | null): boolean {
  if (brewwName === null) return true;
  const [ours, theirs] = [nameWords(ourName), nameWords(brewwName)];
  const isWithin = (some: string[], all: string[]): boolean =>
    some.length > 0 && some.every((word) => all.includes(word));
  return theirs.includes('brewski') || isWithin(ours, theirs) || isWithin(theirs, ours);
}

/** A regular orders the same beer each week, so an order that Breww had before ours was placed cannot be ours. */
function isNewerThan({ firstSeenAt, issueDate, isOpen }: BrewwOrder, { placedAt }: OurOrder): boolean {
  return firstSeenAt >= placedAt && (issueDate ? issueDate >= placedAt.toISOString().slice(0, 10) : isOpen);
}

/** Gives equal text for orders of the same products in the same quantities. */
function contentsKey(lines: Quantity[]): string {
  return [...Map.groupBy(lines, ({ productId }) => productId)]
    .map(([productId, same]) => `${productId}:${sumOf(same, ({ ordered }) => ordered)}`)
    .sort()
    .join();
}

async function matchByReference(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "BrewwOrder" b SET "orderId" = NULL, "matchedBy" = NULL FROM "Order" o
    WHERE b."teamId" = ${teamId}::uuid AND b."matchedBy" = 'reference'
      AND o.id = b."orderId" AND o.number IS DISTINCT FROM b."quotedNumber"`;
  await tx.$executeRaw`
    UPDATE "BrewwOrder" b SET "orderId" = o.id, "matchedBy" = 'reference' FROM "Order" o
    WHERE b."teamId" = ${teamId}::uuid AND (b."matchedBy" IS NULL OR b."matchedBy" = 'contents')
      AND o."teamId" = b."teamId" AND o.number = b."quotedNumber" AND o."placedAt" IS NOT NULL`;
  // A match by contents gives way when another Breww order is known to be that order of ours.
  await tx.$executeRaw`
    UPDATE "BrewwOrder" b SET "orderId" = NULL, "matchedBy" = NULL FROM "BrewwOrder" known
    WHERE b."teamId" = ${teamId}::uuid AND b."matchedBy" = 'contents'
      AND known."teamId" = b."teamId" AND known."orderId" = b."orderId" AND known."matchedBy" <> 'contents'`;
}

/** Gives the orders that have not left first, and then the oldest first. */
function unmatchedOrders(tx: Transaction, teamId: string): Promise<OurOrder[]> {
  const isRecent = Prisma.sql`(${NOT_YET_DISPATCHED} OR o."dispatchedAt" > ${fromNow(-MATCH_DISPATCHED_FOR)})`;
  return tx.$queryRaw`
    SELECT o.id, o."businessName", o."placedAt",
      json_agg(json_build_object('productId', line."productId", 'ordered', line.ordered)) AS lines
    FROM (${ourLinesByProduct(teamId, isRecent)}) line JOIN "Order" o ON o.id = line."orderId"
    WHERE o."placedAt" IS NOT NULL
      AND NOT EXISTS (SELECT FROM "BrewwOrder" b WHERE b."teamId" = o."teamId" AND b."orderId" = o.id)
    GROUP BY o.id ORDER BY o."dispatchedAt" IS NOT NULL, o."placedAt"`;
}

async function matchByContents(tx: Transaction, teamId: string): Promise<void> {
  const ours = await unmatchedOrders(tx, teamId);
  if (ours.length === 0) return;
  const earliest = new Date(Math.min(...ours.map(({ placedAt }) => placedAt.getTime())));
  const theirs = await tx.brewwOrder.findMany({
    where: { teamId, matchedBy: null, quotedNumber: null, firstSeenAt: { gte: earliest } },
    orderBy: [{ firstSeenAt: 'asc' }, { id: 'asc' }],
  });
  const links = await tx.brewwVariantLink.findMany({ where: { teamId }, select: { productId: true } });
  const linkedIds = new Set(links.map(({ productId }) => productId));
  // Lines for delivery, deposits and other products that are not sold here are left out of the comparison.
  const byContents = Map.groupBy(theirs, ({ lines }) =>
    contentsKey((lines as BrewwOrderLine[]).filter(({ productId }) => linkedIds.has(productId))),
  );
  for (const order of ours) {
    const candidates = byContents.get(contentsKey(order.lines)) ?? [];
    const match = candidates.find(
      (candidate) => isNewerThan(candidate, order) && mayBeSameCustomer(order.businessName, candidate.customerName),
    );
    if (!match) continue;
    candidates.splice(candidates.indexOf(match), 1);
    await tx.brewwOrder.updateMany({
      where: { teamId, id: match.id },
      data: { orderId: order.id, matchedBy: 'contents' },
    });
  }
}

/** Records which Breww orders are ours. It leaves alone those that the brewer has decided. */
export async function matchOrders(tx: Transaction, teamId: string): Promise<void> {
  await matchByReference(tx, teamId);
  await matchByContents(tx, teamId);
}
