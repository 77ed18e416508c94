// What the stand-in has to remember that is no part of Stripe's API.
import type { Reply } from '#sandbox/http/messages.ts';

export type CardBehaviour = 'pays' | 'declines' | 'challenges' | 'disputes' | 'delays_refunds' | 'fails_refunds';

/** Shares its id with a payment method. */
export interface TestCard {
  id: string;
  behaviour: CardBehaviour;
  firstIntent: string;
}

/** `id` is an account's, or `PLATFORM`. */
export interface Funds {
  id: string;
  byCurrency: Record<string, number>;
}

/** Shares its id with a connected account. */
export interface BalanceRules {
  id: string;
  /** Its money has not settled yet, so it can be neither paid out nor reversed. */
  pending: boolean;
  /** A reversal may overdraw it, which Stripe allows where the platform's reserves cover that. */
  reserves: boolean;
}

/** Stripe does not say when a refund that waits for the platform's funds makes its reversal, or whether it does. */
export const REVERSAL_TIMINGS = ['at_once', 'when_funded', 'never'] as const;

export interface PlatformFunds {
  short: boolean;
  reversal: (typeof REVERSAL_TIMINGS)[number];
}

/** Shares its id with a refund that is waiting for the platform's funds. */
export interface UnfundedRefund {
  id: string;
  expiresAt: number;
  /** What is still to be done once it is funded. */
  reverseTransfer: boolean;
  refundFee: boolean;
}

/** Shares its id with a payment intent. */
export interface Hold {
  id: string;
  lapsesAt: number;
}

export interface OnboardingLink {
  id: string;
  account: string;
  refreshUrl: string;
  returnUrl: string;
  expiresAt: number;
  stage: 'new' | 'opened' | 'finished';
}

export interface DashboardLink {
  id: string;
  account: string;
  expiresAt: number;
}

export interface StoredResult {
  id: string;
  fingerprint: string;
  storedAt: number;
  reply: Reply;
}

export interface PlatformAccount {
  country: string;
  chargesEnabled: boolean;
  descriptorPrefix: string | null;
}

export const ACTIVATED_PLATFORM = { country: 'GB', chargesEnabled: true, descriptorPrefix: 'BREWSKI' };

export interface EventDestination {
  url: string;
  from: '@self' | '@accounts';
  events: string[];
  payload: 'snapshot' | 'thin';
  status: 'enabled' | 'disabled';
}

export const SET_UP_REFUSALS = [
  'accounts_v2_access_blocked',
  'non_connect_platform_accounts_v2_access_blocked',
  'connect_profile_not_submitted',
  'account_creation_liability_unacknowledged',
] as const;
export type SetUpRefusal = (typeof SET_UP_REFUSALS)[number];

export const WEBHOOK_MODES = ['deliver', 'hold', 'drop'] as const;
export type WebhookMode = (typeof WEBHOOK_MODES)[number];

export interface Delivery {
  id: string;
  event: string;
  tries: number;
  /** Real time: moving the clock neither hurries nor delays a delivery. */
  nextTryAtMs: number;
}
