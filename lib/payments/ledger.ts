import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { LedgerKind } from '#prisma/client/enums.ts';
import type { PaymentRecord } from './payment-record.ts';
import type { Movement, PaymentSnapshot } from './snapshot.ts';

/**
 * Gives the sign of each kind of entry in the two balances. Where they do not cancel out, the buyer's card is the
 * other side.
 */
const DIRECTIONS: Record<LedgerKind, { brewery: number; platform: number }> = {
  capture: { brewery: 0, platform: +1 },
  transfer: { brewery: +1, platform: -1 },
  fee: { brewery: -1, platform: +1 },
  refund: { brewery: 0, platform: -1 },
  refund_failure: { brewery: 0, platform: +1 },
  reversal: { brewery: -1, platform: +1 },
  fee_refund: { brewery: +1, platform: -1 },
  dispute: { brewery: 0, platform: -1 },
  dispute_fee: { brewery: 0, platform: -1 },
  dispute_won: { brewery: 0, platform: +1 },
  hub_share: { brewery: -1, platform: +1 },
  hub_share_return: { brewery: +1, platform: -1 },
  hub_payout: { brewery: +1, platform: -1 },
};

/** Only its description tells this reversal from that of a sale. */
export const HUB_PAYOUT_REVERSED = 'Hub payout reversed';

type Entry = [kind: LedgerKind, movement: Pick<Movement, 'id' | 'amountMinor'>, description: string, teamId?: string];

function* entriesOf(payment: PaymentRecord, snapshot: PaymentSnapshot): Generator<Entry> {
  const causeOf = ({ actionId }: Movement): unknown =>
    payment.actions.find((action) => action.id === actionId)?.causeId;
  const isForDispute = (movement: Movement): boolean => payment.disputes.some(({ id }) => id === causeOf(movement));
  if (!snapshot.chargeId) return;
  yield ['capture', { id: snapshot.chargeId, amountMinor: snapshot.capturedMinor }, 'Card payment'];
  for (const transfer of snapshot.transfers) {
    const returned = isForDispute(transfer) ? 'Dispute overturned' : 'Failed refund returned';
    yield ['transfer', transfer, transfer.actionId ? returned : payment.orderId ? 'Sale' : 'Invoices paid by card'];
  }
  if (snapshot.fee) {
    const { id, amountMinor } = snapshot.fee;
    yield ['fee', { id, amountMinor: payment.feeMinor }, 'Platform fee'];
    yield ['hub_share', { id, amountMinor: amountMinor - payment.feeMinor }, 'Shared delivery, kept for the hub'];
  }
  for (const refund of snapshot.refunds) {
    // Stripe takes nothing from the platform's balance while a refund waits for funds.
    if (refund.waitingFor) continue;
    yield ['refund', refund, 'Refund to the card'];
    if (refund.status === 'failed') yield ['refund_failure', refund, 'Refund failed'];
  }
  for (const { id, amountMinor, feeMinor } of snapshot.disputes.flatMap((dispute) => dispute.withdrawals)) {
    if (amountMinor < 0) yield ['dispute', { id, amountMinor: -amountMinor }, 'Disputed by the cardholder'];
    else yield ['dispute_won', { id, amountMinor }, 'Dispute won'];
    yield ['dispute_fee', { id, amountMinor: feeMinor }, "Stripe's dispute fee"];
  }
  for (const reversal of snapshot.transfers.flatMap((transfer) => transfer.reversals)) {
    yield ['reversal', reversal, isForDispute(reversal) ? 'Dispute lost' : 'Refund'];
  }
  for (const feeRefund of snapshot.fee?.refunds ?? []) {
    if (causeOf(feeRefund) === payment.id) yield ['hub_share_return', feeRefund, 'Shared delivery called off'];
    else yield ['fee_refund', feeRefund, 'Platform fee returned'];
  }
  const hubTeamId = payment.hubTeamId ?? undefined;
  for (const payout of snapshot.hubPayouts) {
    yield ['hub_payout', payout, 'Shared delivery, earned as the hub', hubTeamId];
    for (const reversal of payout.reversals) yield ['reversal', reversal, HUB_PAYOUT_REVERSED, hubTeamId];
  }
}

/** Books the amounts that Stripe shows. An entry is named by its Stripe object, so booking again adds nothing. */
export async function bookLedger(tx: Transaction, payment: PaymentRecord, snapshot: PaymentSnapshot): Promise<void> {
  const data = [...entriesOf(payment, snapshot)]
    .filter(([, { amountMinor }]) => amountMinor !== 0)
    .map(([kind, { id, amountMinor }, description, otherTeamId]) => ({
      paymentId: payment.id,
      teamId: otherTeamId ?? payment.teamId,
      kind,
      description,
      stripeId: id,
      amountMinor,
      breweryMinor: DIRECTIONS[kind].brewery * amountMinor,
      platformMinor: DIRECTIONS[kind].platform * amountMinor,
      bookedAt: now(),
    }));
  if (data.length > 0) await tx.ledgerEntry.createMany({ data, skipDuplicates: true });
}
