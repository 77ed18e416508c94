import { mountRoutes } from '#sandbox/http/router.ts';
import type { Shared, StandIn } from '#sandbox/stand-in.ts';
import { createApiHandler } from './api/handler.ts';
import { forgetOldKeys } from './api/idempotency.ts';
import { objectControlRoutes, webhookControlRoutes } from './control.ts';
import { cardFormRoutes } from './hosted/card-form.ts';
import { checkoutPageRoutes } from './hosted/checkout.ts';
import { dashboardRoutes } from './hosted/dashboard.ts';
import { invoicePageRoutes } from './hosted/invoice.ts';
import { onboardingRoutes } from './hosted/onboarding.ts';
import { HOSTED_PREFIX } from './hosted/page.ts';
import { portalPageRoutes } from './hosted/portal.ts';
import { catchUp } from './perform.ts';
import { platformControlRoutes } from './platform-control.ts';
import { failDoomedRefunds } from './resources/refunds.ts';
import { Courier } from './webhooks/courier.ts';
import { openWorld, type StripeOptions } from './world.ts';

// Also the longest that a new event waits before it is sent.
const TICK_MS = 50;
const MAX_UPLOAD_BYTES = 16 * 1024 * 1024;

export function createStripeStandIn(shared: Shared, options: StripeOptions): StandIn {
  const world = openWorld(shared, options);
  const courier = new Courier(world, shared.closing);

  shared.clock.onAdvance(() => {
    catchUp(world);
    failDoomedRefunds(world);
  });
  const ticker = setInterval(() => {
    catchUp(world);
    world.store.transaction(() => forgetOldKeys(world));
    courier.sendDue();
  }, TICK_MS);
  shared.closing.addEventListener('abort', () => clearInterval(ticker));

  const hostedRoutes = [
    ...cardFormRoutes(world),
    ...onboardingRoutes(world),
    ...dashboardRoutes(world),
    ...checkoutPageRoutes(world),
    ...portalPageRoutes(world),
    ...invoicePageRoutes(world),
  ];
  const handle = createApiHandler(world, shared);
  return {
    mounts: [
      { prefix: '/v1/files', handle, maxBodyBytes: MAX_UPLOAD_BYTES },
      { prefix: '/v1/', handle },
      { prefix: '/v2/', handle },
      { ...mountRoutes(HOSTED_PREFIX, hostedRoutes), isForBrowsers: true },
    ],
    controlRoutes: [
      ...webhookControlRoutes(world, courier),
      ...objectControlRoutes(world),
      ...platformControlRoutes(world),
    ],
  };
}
