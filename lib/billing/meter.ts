import { allOf, askStripe, createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';

export const METER_EVENT = 'brewski_assistant_message';

/** Returns the Stripe meter that counts extra assistant messages, creating it on first use. */
export async function meterId(): Promise<string> {
  const meters = await askStripe(() => allOf(stripe().billing.meters.list({ status: 'active', limit: 100 })));
  const params = {
    display_name: 'Extra assistant messages',
    event_name: METER_EVENT,
    default_aggregation: { formula: 'sum' },
  } as const;
  const meter =
    meters.find((one) => one.event_name === METER_EVENT) ??
    (await createOnce(`meter:${METER_EVENT}`, (options) => stripe().billing.meters.create(params, options)));
  return meter.id;
}
