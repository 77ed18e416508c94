import type { Transaction } from '#lib/core/db.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { HUB_PAYOUT_REVERSED } from '#lib/payments/ledger.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { FeeLine } from './content.ts';
import { timesOfMonth } from './months.ts';

export const HUB_ENTRIES: Prisma.LedgerEntryWhereInput = {
  OR: [{ kind: 'hub_payout' }, { kind: 'reversal', description: HUB_PAYOUT_REVERSED }],
};

/** Lists what a hub was paid in a month. Each payout names the breweries whose buyers' delivery charges made it up. */
export async function hubLines(tx: Transaction, teamId: string, month: string): Promise<FeeLine[]> {
  const entries = await tx.ledgerEntry.findMany({
    where: { teamId, bookedAt: timesOfMonth(month), ...HUB_ENTRIES },
    orderBy: [{ bookedAt: 'asc' }, { id: 'asc' }],
  });
  if (entries.length === 0) return [];
  const deliveries = await tx.groupOrder.findMany({
    where: { orders: { some: { id: { in: entries.map(({ paymentId }) => paymentId) } } } },
    include: { group: true, orders: { include: { team: true, payment: true }, orderBy: { number: 'asc' } } },
  });
  return entries.map(({ kind, paymentId, bookedAt, breweryMinor }) => {
    const delivery = deliveries.find(({ orders }) => orders.some(({ id }) => id === paymentId));
    const shares = delivery?.orders.flatMap(({ number, team, payment }) =>
      payment?.capturedMinor && !payment.calledOff
        ? `${team.name}, order ${number}: ${formatMoney(payment.hubShareMinor)}`
        : [],
    );
    const what = kind === 'hub_payout' ? 'Shared delivery' : 'Payment taken back';
    return {
      description: `${formatDate(bookedAt)}: ${what}${delivery ? ` for ${delivery.group.name}` : ''}`,
      detail: kind === 'hub_payout' && shares ? shares.join(' · ') : null,
      vatRateBps: null,
      netMinor: breweryMinor,
      vatMinor: 0,
    };
  });
}
