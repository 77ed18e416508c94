// Stripe's objects as the stand-in stores them. Each is cut from the SDK's type, so drift fails to compile.
import type Stripe from 'stripe';

/** The named fields, with references as plain ids. */
export type Stored<Full, Fields extends keyof Full, References extends keyof Full = never> = Required<
  Pick<Full, Fields | (keyof Full & ('id' | 'object' | 'created'))>
> & { [Name in References]-?: Extract<Full[Name], string | null> };

export interface List<Item> extends Omit<Stripe.ApiList<Item>, 'data'> {
  data: Item[];
}

export type Account = Stored<
  Stripe.Account,
  | 'business_type'
  | 'capabilities'
  | 'charges_enabled'
  | 'controller'
  | 'country'
  | 'default_currency'
  | 'details_submitted'
  | 'email'
  | 'metadata'
  | 'payouts_enabled'
  | 'requirements'
  | 'type'
> & { business_profile: Pick<Stripe.Account.BusinessProfile, 'mcc' | 'name' | 'product_description' | 'url'> };

export type Customer = Stored<
  Stripe.Customer,
  'balance' | 'description' | 'email' | 'livemode' | 'metadata' | 'name'
> & { invoice_settings: { default_payment_method: string | null } };

type Card = Pick<Stripe.PaymentMethod.Card, 'brand' | 'exp_month' | 'exp_year' | 'funding' | 'last4'>;

export type PaymentMethod = Stored<Stripe.PaymentMethod, 'allow_redisplay' | 'livemode' | 'type', 'customer'> & {
  card: Card;
};

export type PaymentError = Pick<
  Stripe.PaymentIntent.LastPaymentError,
  'charge' | 'code' | 'decline_code' | 'message' | 'type'
> & { message: string; payment_method: PaymentMethod };

export type PaymentIntent = Stored<
  Stripe.PaymentIntent,
  | 'allowed_payment_method_types'
  | 'amount'
  | 'amount_capturable'
  | 'amount_received'
  | 'application_fee_amount'
  | 'canceled_at'
  | 'cancellation_reason'
  | 'capture_method'
  | 'client_secret'
  | 'currency'
  | 'description'
  | 'livemode'
  | 'metadata'
  | 'next_action'
  | 'payment_method_types'
  | 'receipt_email'
  | 'setup_future_usage'
  | 'statement_descriptor_suffix'
  | 'status'
  | 'transfer_group',
  'customer' | 'latest_charge' | 'on_behalf_of' | 'payment_method'
> & { last_payment_error: PaymentError | null; transfer_data: { destination: string } | null };

export type Charge = Stored<
  Stripe.Charge,
  | 'amount'
  | 'amount_captured'
  | 'amount_refunded'
  | 'application_fee_amount'
  | 'calculated_statement_descriptor'
  | 'captured'
  | 'currency'
  | 'description'
  | 'disputed'
  | 'failure_code'
  | 'failure_message'
  | 'livemode'
  | 'metadata'
  | 'paid'
  | 'receipt_email'
  | 'refunded'
  | 'statement_descriptor_suffix'
  | 'status'
  | 'transfer_group',
  'application_fee' | 'balance_transaction' | 'customer'
> & {
  payment_intent: string;
  payment_method: string;
  payment_method_details: {
    type: 'card';
    card: Card & Pick<Stripe.Charge.PaymentMethodDetails.Card, 'capture_before'>;
  };
  transfer?: string;
  transfer_data: { amount: null; destination: string } | null;
};

export type Refund = Stored<
  Stripe.Refund,
  'amount' | 'currency' | 'metadata' | 'reason',
  'payment_intent' | 'transfer_reversal'
> &
  Pick<Stripe.Refund, 'failure_reason' | 'pending_reason'> & {
    charge: string;
    status: 'pending' | 'succeeded' | 'failed';
  };

export type Transfer = Stored<
  Stripe.Transfer,
  'amount' | 'amount_reversed' | 'currency' | 'description' | 'livemode' | 'metadata' | 'reversed' | 'transfer_group',
  'destination_payment' | 'source_transaction'
> & { destination: string; reversals: List<TransferReversal> };

export type TransferReversal = Stored<
  Stripe.TransferReversal,
  'amount' | 'currency' | 'metadata',
  'source_refund' | 'transfer'
>;

export type ApplicationFee = Stored<
  Stripe.ApplicationFee,
  'amount' | 'amount_refunded' | 'currency' | 'livemode' | 'refunded',
  'account' | 'charge' | 'originating_transaction'
> & { refunds: List<FeeRefund> };

export type FeeRefund = Stored<Stripe.FeeRefund, 'amount' | 'currency' | 'metadata', 'fee'>;

export type BalanceTransaction = Stored<
  Stripe.BalanceTransaction,
  'amount' | 'currency' | 'fee' | 'net' | 'reporting_category' | 'status' | 'type',
  'source'
>;

export type Dispute = Stored<
  Stripe.Dispute,
  'amount' | 'currency' | 'is_charge_refundable' | 'livemode' | 'metadata' | 'reason' | 'status',
  'charge' | 'payment_intent'
> & {
  balance_transactions: BalanceTransaction[];
  evidence?: { [Field in keyof Stripe.DisputeUpdateParams.Evidence]?: string };
  evidence_details: Pick<Stripe.Dispute.EvidenceDetails, 'due_by' | 'has_evidence' | 'past_due' | 'submission_count'>;
};

export type File = Stored<Stripe.File, 'filename' | 'purpose' | 'size' | 'type'>;

export type Event = Stored<Stripe.Event, 'api_version' | 'livemode' | 'pending_webhooks' | 'request' | 'type'> & {
  account?: string;
  data: { object: object };
};
