import type { Transaction } from '#lib/core/db.ts';
import type { Refund, Team } from '#prisma/client/client.ts';
import type { DisputeOutcome } from '#prisma/client/enums.ts';
import type { PaymentRecord } from './payment-record.ts';
import type { PaymentChanges } from './record-payment.ts';
import type { PaymentSnapshot } from './snapshot.ts';

export interface NoticeEmail {
  subject: string;
  paragraphs: (string | false | null | undefined)[];
  /** For an email to the brewery whose answer is no business of the buyer's. */
  repliesToOperator?: boolean;
}

/** Something that happened to a payment, and what each side is told. */
export interface Notice {
  type: string;
  message: string;
  staffOnly?: boolean;
  toBuyer?: NoticeEmail;
  toBrewery?: NoticeEmail;
}

/** How to speak of what a payment belongs to, and how to reach the people concerned. */
export interface PaymentSubject {
  payment: PaymentRecord;
  team: Pick<Team, 'id' | 'name' | 'timeZone'>;
  noun: 'order' | 'card payment';
  number: number;
  businessName: string;
  hubName?: string;
  /** Its page for operators. */
  platformPath: string;
  /** `covers` is a sentence that says what the refund is for. */
  describeRefund(refund: Refund): { covers: string | null; isForEmpties: boolean };
  /** What else a dispute means for the brewery. */
  disputeAdvice: Partial<Record<DisputeOutcome, string | false>>;
  announce(tx: Transaction, notice: Notice, actorName?: string): Promise<void>;
}

/**
 * What a payment belongs to: an order, or a payment of invoices. This area moves the money in the same way for both, and
 * the owner says what that means. Its methods need its lock.
 */
export interface PaymentOwner extends PaymentSubject {
  /** What is to be captured, and the platform's fee on that. */
  totalMinor: number;
  feeMinor: number;
  /** No card is wanted any more, so a hold is released. */
  isCancelled: boolean;
  /** Acts on a snapshot that has just been recorded, and gives the owner as it then is. Repeating it changes nothing. */
  apply(tx: Transaction, changes: PaymentChanges, snapshot: PaymentSnapshot): Promise<PaymentOwner>;
  /** This comes after all else, because it takes the last of the locks. */
  issueDocuments?(tx: Transaction): Promise<void>;
  onRefundDelayed(tx: Transaction, change: PaymentChanges['refunds'][number]): Promise<void>;
  onCaptureRefused(tx: Transaction): Promise<void>;
}

/** Runs `work` in a transaction that holds the lock of a payment's owner. */
export type WithLockedOwner = <T>(
  paymentId: string,
  work: (tx: Transaction, owner: PaymentOwner) => Promise<T>,
) => Promise<T>;

/** Such as "order 1042". */
export const nameOf = ({ noun, number }: PaymentSubject): string => `${noun} ${number}`;

/** The same, to begin a sentence. */
export const titleOf = (subject: PaymentSubject): string =>
  nameOf(subject).replace(/^./, (first) => first.toUpperCase());
