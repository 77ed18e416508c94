import type Stripe from 'stripe';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { config, isLoopbackHost } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { formatDateTime, plural } from '#lib/core/format.ts';
import { allOf } from '#lib/stripe/calls.ts';
import { stripeConfig, stripeV2 } from '#lib/stripe/client.ts';
import { HANDLERS } from '#lib/webhooks/handlers.ts';
import { failed, passed, warning, type Available, type Finding } from './finding.ts';
import { ONE_TRY } from './stripe-account.ts';

type Destination = Stripe.V2.Core.EventDestination;

interface Endpoint {
  /** As Stripe's dashboard puts it. */
  listensTo: string;
  /** Its `events_from`, as it is spelled now and as it was. */
  sources: string[];
  events: string[];
  setting: string;
}

const PATH = '/api/stripe/webhook';
const DASHBOARD = 'https://dashboard.stripe.com/webhooks';

const isAboutAccounts = (type: string): boolean => type.startsWith('account.');

export const PLATFORM_ENDPOINT: Endpoint = {
  listensTo: 'your account',
  sources: ['@self', 'self'],
  events: Object.keys(HANDLERS).filter((type) => !isAboutAccounts(type)),
  setting: 'STRIPE_WEBHOOK_SECRET',
};

export const CONNECT_ENDPOINT: Endpoint = {
  listensTo: 'connected accounts',
  sources: ['@accounts', 'other_accounts'],
  events: Object.keys(HANDLERS).filter(isAboutAccounts),
  setting: 'STRIPE_CONNECT_WEBHOOK_SECRET',
};

function reachesUs({ webhook_endpoint: webhook }: Destination): boolean {
  const url = URL.parse(webhook?.url ?? '');
  if (!url) return false;
  const { protocol, host } = new URL(config().appUrl);
  const ours = [`${host}${PATH}`, `api.${host}${PATH}`, `api.${host}/stripe/webhook`];
  // The demo's stand-in is given the address that the server listens on, which HOST can change.
  if (stripeConfig().standIn && isLoopbackHost(url.hostname) && url.pathname === PATH) return true;
  return url.protocol === protocol && ours.includes(url.host + url.pathname);
}

async function faultAtStripe({ listensTo, sources, events, setting }: Endpoint): Promise<Finding | null> {
  const all = await allOf(stripeV2().core.eventDestinations.list({ include: ['webhook_endpoint.url'] }, ONE_TRY));
  const ours = all.filter((one) => reachesUs(one) && (one.events_from ?? ['@self']).some((s) => sources.includes(s)));
  const { appUrl } = config();
  if (ours.length === 0) {
    const message = `Stripe has no endpoint at ${appUrl}${PATH} that listens to ${listensTo}.`;
    return isLoopbackHost(new URL(appUrl).hostname)
      ? warning(message, 'Stripe cannot reach this address, so keep "stripe listen" running, as docs/deploy.md shows.')
      : failed(message, `Add it at ${DASHBOARD} with the events in docs/deploy.md, and put its secret in ${setting}.`);
  }
  const snapshots = ours.filter((one) => one.event_payload === 'snapshot');
  if (snapshots.length === 0) return failed('It sends thin events.', `Replace it with a snapshot one at ${DASHBOARD}.`);
  const enabled = snapshots.filter(({ status }) => status === 'enabled');
  if (enabled.length === 0) return failed('It is disabled.', `Enable it at ${DASHBOARD}.`);

  const sent = enabled.flatMap((one) => one.enabled_events);
  const missing = sent.includes('*') ? [] : events.filter((type) => !sent.includes(type));
  if (missing.length === 0) return null;
  return failed(`It lacks ${plural(missing.length, 'event')}.`, `At ${DASHBOARD}, add ${missing.join(', ')}.`);
}

/** Stripe never shows a signing secret again, so only an event that arrives can prove one. */
async function judgeDeliveries({ events, setting }: Endpoint, { database }: Available): Promise<Finding> {
  const setUp = 'It has every event that Brewski handles.';
  if (!database) return passed(setUp);
  const newest = (recovered: boolean): Promise<{ receivedAt: Date } | null> =>
    db().stripeEvent.findFirst({
      where: { type: { in: events }, recovered, receivedAt: { gt: fromNow(-30 * DAY) } },
      select: { receivedAt: true },
      orderBy: { receivedAt: 'desc' },
    });
  const [delivered, lost] = await Promise.all([newest(false), newest(true)]);
  // One event can be lost by chance, so it counts only if none came in the day before it either.
  if (lost && lost.receivedAt.getTime() - (delivered?.receivedAt.getTime() ?? 0) > DAY) {
    return failed(
      `Events are not arriving: reconciliation had to fetch one on ${formatDateTime(lost.receivedAt)}.`,
      `Check ${setting}, and the failed deliveries at ${DASHBOARD}. This passes once an event arrives.`,
    );
  }
  return passed(
    delivered
      ? `${setUp} The last arrived on ${formatDateTime(delivered.receivedAt)}.`
      : `${setUp} None has arrived lately to prove its secret.`,
  );
}

export async function checkEndpoint(endpoint: Endpoint, available: Available): Promise<Finding> {
  const fault = await faultAtStripe(endpoint);
  const { webhookSecrets: secrets, unsetWebhookSettings } = stripeConfig();
  // The warning is about "stripe listen", which signs both kinds of event with one secret.
  if (fault && (fault.status === 'failed' || secrets.length > 0)) return fault;
  const remedy = `Set ${endpoint.setting} to this endpoint’s own signing secret, and restart Brewski.`;
  if (unsetWebhookSettings.includes(endpoint.setting)) return failed(`${endpoint.setting} is not set.`, remedy);
  if (secrets[0] === secrets[1]) return failed('Both settings hold the same secret.', remedy);
  return judgeDeliveries(endpoint, available);
}
