import { billingRoutes } from '#sandbox/stripe/billing/routes.ts';
import { accountLinkRoutes } from '#sandbox/stripe/resources/account-links.ts';
import { accountV2Routes } from '#sandbox/stripe/resources/accounts-v2.ts';
import { accountRoutes } from '#sandbox/stripe/resources/accounts.ts';
import { applicationFeeRoutes } from '#sandbox/stripe/resources/application-fees.ts';
import { balanceRoutes } from '#sandbox/stripe/resources/balance.ts';
import { chargeRoutes } from '#sandbox/stripe/resources/charges.ts';
import { customerRoutes } from '#sandbox/stripe/resources/customers.ts';
import { evidenceRoutes } from '#sandbox/stripe/resources/dispute-evidence.ts';
import { disputeRoutes } from '#sandbox/stripe/resources/disputes.ts';
import { eventDestinationRoutes } from '#sandbox/stripe/resources/event-destinations.ts';
import { eventRoutes } from '#sandbox/stripe/resources/events.ts';
import { fileRoutes } from '#sandbox/stripe/resources/files.ts';
import { paymentIntentRoutes } from '#sandbox/stripe/resources/payment-intents.ts';
import { paymentMethodRoutes } from '#sandbox/stripe/resources/payment-methods.ts';
import { payoutRoutes } from '#sandbox/stripe/resources/payouts.ts';
import { platformRoutes } from '#sandbox/stripe/resources/platform.ts';
import { refundRoutes } from '#sandbox/stripe/resources/refunds.ts';
import { reversalRoutes } from '#sandbox/stripe/resources/transfer-reversals.ts';
import { transferRoutes } from '#sandbox/stripe/resources/transfers.ts';
import type { ApiRoute } from './route.ts';

export const API_ROUTES: ApiRoute[] = [
  ...accountLinkRoutes,
  ...accountRoutes,
  ...accountV2Routes,
  ...applicationFeeRoutes,
  ...balanceRoutes,
  ...billingRoutes,
  ...chargeRoutes,
  ...customerRoutes,
  ...disputeRoutes,
  ...eventDestinationRoutes,
  ...eventRoutes,
  ...evidenceRoutes,
  ...fileRoutes,
  ...paymentIntentRoutes,
  ...paymentMethodRoutes,
  ...payoutRoutes,
  ...platformRoutes,
  ...refundRoutes,
  ...reversalRoutes,
  ...transferRoutes,
];
