import { catalogueRoutes } from './catalogue.ts';
import { checkoutSessionRoutes } from './checkout-sessions.ts';
import { discountRoutes } from './discounts.ts';
import { invoiceRoutes } from './invoices.ts';
import { meterRoutes } from './meters.ts';
import { portalRoutes } from './portal.ts';
import { scheduleRoutes } from './schedules.ts';
import { subscriptionRoutes } from './subscriptions.ts';
import { taxRateRoutes } from './tax-rates.ts';

export const billingRoutes = [
  ...catalogueRoutes,
  ...checkoutSessionRoutes,
  ...discountRoutes,
  ...invoiceRoutes,
  ...meterRoutes,
  ...portalRoutes,
  ...scheduleRoutes,
  ...subscriptionRoutes,
  ...taxRateRoutes,
];
