// The client must be locked for everything here. Triggers keep each entry's `openMinor`, and its order's figures.
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { AccountEntry, Prisma } from '#prisma/client/client.ts';

export const OLDEST_FIRST = [
  { date: 'asc' },
  { sequence: 'asc' },
] satisfies Prisma.AccountEntryOrderByWithRelationInput[];

export interface Match {
  debit: AccountEntry;
  credit: AccountEntry;
  amountMinor: number;
}

export function openInvoices(tx: Transaction, clientId: string, orderIds?: string[]): Promise<AccountEntry[]> {
  return tx.accountEntry.findMany({
    where: { clientId, kind: 'invoice', openMinor: { gt: 0 }, orderId: orderIds && { in: orderIds } },
    orderBy: OLDEST_FIRST,
  });
}

/** Gives the open invoices, and then any money that went back to a card when the client had nothing to take it from. */
export function openDebits(tx: Transaction, clientId: string, orderIds?: string[]): Promise<AccountEntry[]> {
  return tx.accountEntry.findMany({
    where: {
      clientId,
      openMinor: { gt: 0 },
      OR: [{ kind: 'invoice', orderId: orderIds && { in: orderIds } }, { kind: 'repayment' }],
    },
    orderBy: [{ kind: 'asc' }, ...OLDEST_FIRST],
  });
}

export function openCredits(tx: Transaction, clientId: string): Promise<AccountEntry[]> {
  return tx.accountEntry.findMany({ where: { clientId, openMinor: { lt: 0 } }, orderBy: OLDEST_FIRST });
}

export const creditIn = (credits: AccountEntry[]): number => sumOf(credits, ({ openMinor }) => -openMinor);

const latest = (...days: string[]): string => days.reduce((one, other) => (other > one ? other : one));

function inWords({ debit, credit, amountMinor }: Match): string | null {
  const amount = formatMoney(Math.abs(amountMinor));
  if (amountMinor < 0 && credit.method === 'card') return `${amount} of a card payment went back to the card`;
  if (amountMinor < 0)
    return `${amount} is owed again, because a ${credit.kind === 'receipt' ? 'payment' : 'write-off'} was reversed`;
  if (credit.kind === 'write_off') return `${amount} written off`;
  if (credit.kind === 'receipt') return `${amount} paid${credit.method === 'card' ? ' by card' : ''}`;
  // An order's own credit note is on its timeline already.
  return credit.orderId === debit.orderId ? null : `${amount} of credit used, from ${credit.reference}`;
}

/** Stores the matches, and puts each one that touches an invoice on its order's timeline. */
async function store(tx: Transaction, matches: Match[], notBefore: string, actorName: string | null): Promise<void> {
  if (matches.length === 0) return;
  const at = now();
  await tx.allocation.createMany({
    data: matches.map(({ debit, credit, amountMinor }) => ({
      debitId: debit.id,
      creditId: credit.id,
      amountMinor,
      // Dated no earlier than this, no entry is over-allocated as at any day, however late a receipt is recorded.
      date: latest(notBefore, debit.openSince, credit.openSince),
      createdAt: at,
    })),
  });
  await tx.orderEvent.createMany({
    data: matches.flatMap((match) => {
      const { debit, credit } = match;
      const message = debit.kind === 'invoice' && credit.kind !== 'reversal' && inWords(match);
      if (!message || !debit.orderId) return [];
      return {
        orderId: debit.orderId,
        type: 'allocated',
        message,
        staffOnly: credit.kind === 'write_off',
        actorName,
        at,
      };
    }),
  });
}

/** Matches as much as it can of some credits to some debits, each in the order given. */
export async function allocate(
  tx: Transaction,
  debits: AccountEntry[],
  credits: AccountEntry[],
  { notBefore = '', actorName }: { notBefore?: string; actorName: string | null },
): Promise<Match[]> {
  const matches: Match[] = [];
  const spare = credits.map((credit) => ({ credit, minor: -credit.openMinor }));
  for (const debit of debits) {
    let dueMinor = debit.openMinor;
    while (dueMinor > 0 && spare[0]) {
      const amountMinor = Math.min(dueMinor, spare[0].minor);
      if (amountMinor > 0) matches.push({ debit, credit: spare[0].credit, amountMinor });
      dueMinor -= amountMinor;
      spare[0].minor -= amountMinor;
      if (spare[0].minor === 0) spare.shift();
    }
  }
  await store(tx, matches, notBefore, actorName);
  return matches;
}

/** Gives the matches that an entry has now. One that was made and taken back is left out. */
export async function matchesOf(tx: Transaction, entryId: string): Promise<(Match & { date: string })[]> {
  const allocations = await tx.allocation.findMany({
    where: { OR: [{ debitId: entryId }, { creditId: entryId }] },
    include: { debit: true, credit: true },
    orderBy: { id: 'asc' },
  });
  const net = new Map<string, Match & { date: string }>();
  for (const { debit, credit, amountMinor, date } of allocations) {
    const key = debit.id + credit.id;
    const before = net.get(key) ?? { amountMinor: 0, date };
    net.set(key, { debit, credit, amountMinor: before.amountMinor + amountMinor, date: latest(before.date, date) });
  }
  return [...net.values()].filter(({ amountMinor }) => amountMinor > 0);
}

/** Takes matches back from `date` on, which leaves earlier days as they were. */
export function unallocate(
  tx: Transaction,
  matches: (Match & { date: string })[],
  date: string,
  actorName: string | null,
): Promise<void> {
  const undone = matches.map((match) => ({ ...match, amountMinor: -match.amountMinor }));
  return store(tx, undone, latest(date, ...matches.map((match) => match.date)), actorName);
}
