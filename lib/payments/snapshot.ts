import type { DisputeOutcome, PaymentState, RefundStatus } from '#prisma/client/enums.ts';

export interface Movement {
  id: string;
  amountMinor: number;
  /** The action of ours that made it, from its metadata. */
  actionId: string | null;
}

export interface SeenRefund extends Movement {
  status: RefundStatus;
  waitingFor: 'platform_funds' | null;
  failureReason: string | null;
  /** What Stripe took back from the transfer along with it. */
  reversedMinor: number;
}

export interface SeenTransfer extends Movement {
  reversals: Movement[];
}

export interface SeenDispute {
  id: string;
  status: string;
  outcome: DisputeOutcome;
  reason: string;
  amountMinor: number;
  dueBy: Date | null;
  /** Signed: negative when the bank took the money, positive when it gave it back. */
  withdrawals: { id: string; amountMinor: number; feeMinor: number }[];
}

/** Everything that Stripe shows of one order's payment, at one moment. */
export interface PaymentSnapshot {
  state: PaymentState;
  amountMinor: number;
  currency: string;
  destination: string | null;
  chargeId: string | null;
  card: string | null;
  captureBefore: Date | null;
  declineMessage: string | null;
  capturedMinor: number;
  /** What Stripe charged the platform. It can still be null for a while after the capture. */
  stripeFeeMinor: number | null;
  fee: { id: string; amountMinor: number; refunds: Movement[] } | null;
  /** The one made at capture comes first. */
  transfers: SeenTransfer[];
  hubPayouts: SeenTransfer[];
  refunds: SeenRefund[];
  disputes: SeenDispute[];
}
