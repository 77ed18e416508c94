// Routes that let a test play the platform's owner, at work in Stripe's dashboard.
import { z } from 'zod';
import { jsonRoute, type Route } from '#sandbox/http/router.ts';
import { ACTIVATED_PLATFORM, SET_UP_REFUSALS } from './records.ts';
import type { World } from './world.ts';

const accountFields = {
  country: z.string().length(2).default(ACTIVATED_PLATFORM.country),
  chargesEnabled: z.boolean().default(ACTIVATED_PLATFORM.chargesEnabled),
  descriptorPrefix: z.string().min(2).max(10).nullable().default(ACTIVATED_PLATFORM.descriptorPrefix),
};

const destination = z.strictObject({
  url: z.url(),
  from: z.enum(['@self', '@accounts']),
  events: z.array(z.string()).default(['*']),
  payload: z.enum(['snapshot', 'thin']).default('snapshot'),
  status: z.enum(['enabled', 'disabled']).default('enabled'),
});

export function platformControlRoutes(world: World): Route[] {
  return [
    jsonRoute('POST /_control/platform', { refuse: z.enum(SET_UP_REFUSALS).nullable() }, (input) => {
      world.setUpRefusal.set(input.refuse);
      return input;
    }),
    jsonRoute('POST /_control/platform/account', accountFields, (account) => {
      world.platformAccount.set(account);
      return account;
    }),
    jsonRoute('POST /_control/platform/endpoints', { endpoints: z.array(destination).nullable() }, (input) => {
      world.listedDestinations.set(input.endpoints);
      return input;
    }),
  ];
}
