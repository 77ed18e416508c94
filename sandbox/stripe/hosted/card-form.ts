// What the demo's test-card form calls in place of Stripe.js. The client secret is its only credential.
import { z } from 'zod';
import { Refusal } from '#sandbox/http/messages.ts';
import { jsonRoute, type Route } from '#sandbox/http/router.ts';
import type { PaymentIntent } from '#sandbox/stripe/objects.ts';
import { perform } from '#sandbox/stripe/perform.ts';
import {
  authenticateIntent,
  confirmIntent,
  throwIfFailed,
} from '#sandbox/stripe/resources/payment-intent-lifecycle.ts';
import { intentForSecret } from '#sandbox/stripe/resources/payment-intents.ts';
import { allowRedisplay, enterCard } from '#sandbox/stripe/resources/payment-methods.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { HOSTED_PREFIX } from './page.ts';

const clientSecret = z.string().min(1);

export function cardFormRoutes(world: World): Route[] {
  return [
    jsonRoute(
      `POST ${HOSTED_PREFIX}confirm`,
      { clientSecret, paymentMethod: z.string().min(1), allowRedisplay: allowRedisplay.optional() },
      (input) =>
        attempt(world, input.clientSecret, (intent) => {
          const entered = input.allowRedisplay && enterCard(world, intent, input.paymentMethod, input.allowRedisplay);
          return confirmIntent(world, intent, entered?.id ?? input.paymentMethod);
        }),
    ),
    jsonRoute(`POST ${HOSTED_PREFIX}authenticate`, { clientSecret, succeed: z.boolean() }, (input) =>
      attempt(world, input.clientSecret, (intent) => authenticateIntent(world, intent, input.succeed)),
    ),
  ];
}

function attempt(
  world: World,
  secret: string,
  step: (intent: PaymentIntent) => PaymentIntent,
): { status: string; paymentMethodId: string | null } {
  try {
    const intent = perform(world, () => throwIfFailed(step(intentForSecret(world, secret))));
    return { status: intent.status, paymentMethodId: intent.payment_method };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The API's errors carry the whole intent, with a fee and metadata that are not for the buyer.
    throw new Refusal(error.status, error.message, { code: error.details.code ?? error.details.type });
  }
}
