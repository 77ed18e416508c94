import type { DisputeOutcome, PaymentState, RefundStatus } from '#prisma/client/enums.ts';

export interface Movement {
  id: string;
  amountMinor: number;
  /** The id of the `PaymentAction` that made it, which is stored in its metadata at Stripe. */
  actionId: string | null;
}

export interface RefundSnapshot extends Movement {
  status: RefundStatus;
  waitingFor: 'platform_funds' | null;
  failureReason: string | null;
  /** The amount of the transfer that Stripe reversed as part of this refund. */
  reversedMinor: number;
}

export interface TransferSnapshot extends Movement {
  reversals: Movement[];
}

export interface DisputeSnapshot {
  id: string;
  status: string;
  outcome: DisputeOutcome;
  reason: string;
  amountMinor: number;
  dueBy: Date | null;
  /** An amount is negative when the bank took the money, and positive when it gave it back. */
  withdrawals: { id: string; amountMinor: number; feeMinor: number }[];
}

/** Everything that Stripe shows of one payment, at one moment. */
export interface PaymentSnapshot {
  state: PaymentState;
  amountMinor: number;
  currency: string;
  destination: string | null;
  chargeId: string | null;
  card: string | null;
  captureBefore: Date | null;
  declineMessage: string | null;
  /** Tells one declined try from the next, which may have the same message. */
  declineId?: string;
  capturedMinor: number;
  /** What Stripe charged the platform. It can still be null for a while after the capture. */
  stripeFeeMinor: number | null;
  fee: { id: string; amountMinor: number; refunds: Movement[] } | null;
  /** The transfer that the capture made comes first. */
  transfers: TransferSnapshot[];
  hubPayouts: TransferSnapshot[];
  refunds: RefundSnapshot[];
  disputes: DisputeSnapshot[];
}
