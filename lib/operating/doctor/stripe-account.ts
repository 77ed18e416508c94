import Stripe from 'stripe';
import { SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { CURRENCY, sumOf } from '#lib/core/money.ts';
import { SET_UP_ALERT } from '#lib/payments/connect/explain-refusal.ts';
import { PAYMENTS_OFF, stripe, stripeConfig, stripeV2 } from '#lib/stripe/client.ts';
import { isRefusal } from '#lib/stripe/failures.ts';
import { failed, passed, warning, type Available, type Finding } from './finding.ts';
import { openAlert } from './open-alert.ts';

const { StripeAuthenticationError, StripePermissionError } = Stripe.errors;

/** One try, because someone is waiting and can run the checks again. */
export const ONE_TRY: Stripe.RequestOptions = { timeout: 8 * SECOND, maxNetworkRetries: 0 };

const API_KEYS = 'https://dashboard.stripe.com/apikeys';
const SUGGESTED_BALANCE_MINOR = 50_000;

const isDenied = (error: unknown): boolean => isRefusal(error) || error instanceof StripePermissionError;

/** Reads the newest payment as a buyer's browser would. Before the first, only a key that is no key at all shows. */
async function publishableKeyWorks(): Promise<boolean> {
  const [newest] = (await stripe().paymentIntents.list({ limit: 1 }, ONE_TRY)).data;
  const intent = newest?.client_secret ? newest : null;
  const params = { client_secret: intent?.client_secret ?? 'pi_none_secret_none' };
  const options = { ...ONE_TRY, apiKey: stripeConfig().publishableKey };
  try {
    await stripe().paymentIntents.retrieve(intent?.id ?? 'pi_none', params, options);
    return true;
  } catch (error) {
    if (error instanceof StripeAuthenticationError) return false;
    if (isDenied(error)) return !intent;
    throw error;
  }
}

export async function checkStripeKeys(): Promise<Finding> {
  const { stripe: settings, mode } = config();
  if (!settings) return failed(PAYMENTS_OFF, `Set it and STRIPE_PUBLISHABLE_KEY, from ${API_KEYS}.`);
  if (!(await publishableKeyWorks())) {
    return failed(
      'STRIPE_PUBLISHABLE_KEY does not go with the secret key, so no card can be entered.',
      `Copy both keys from the same account at ${API_KEYS}, and restart Brewski.`,
    );
  }
  if (settings.isLive) return passed('Both keys work, in live mode.');
  const inTestMode = `Both keys work, ${settings.standIn ? 'at the stand-in, ' : ''}in test mode. No real money moves.`;
  return mode === 'demo'
    ? passed(inTestMode)
    : warning(inTestMode, 'To go live, set live keys and use a new database.');
}

export async function checkPlatformAccount(): Promise<Finding> {
  const account = await stripe().accounts.retrieveCurrent({}, ONE_TRY);
  if (account.country !== 'GB') {
    return failed(
      `Its country is ${account.country}, and Brewski pays breweries from a UK account.`,
      'Use the keys of a Stripe account in the United Kingdom.',
    );
  }
  if (!account.charges_enabled) {
    // Test payments work before an account is activated.
    return (stripeConfig().isLive ? failed : warning)(
      'Stripe does not let it take real payments yet.',
      'Give the details that https://dashboard.stripe.com asks for.',
    );
  }
  const prefix = account.settings?.card_payments?.statement_descriptor_prefix;
  return prefix
    ? passed(`It can take payments. Card statements show ${prefix}* and the brewery’s name.`)
    : warning(
        'It has no shortened descriptor, so buyers may not recognise a charge.',
        'Set a short one, such as BREWSKI, under public details at https://dashboard.stripe.com/settings.',
      );
}

export async function checkConnect(available: Available): Promise<Finding> {
  const { data: accounts } = await stripeV2().core.accounts.list({ limit: 1 }, ONE_TRY);
  const alert = await openAlert(SET_UP_ALERT, available);
  if (alert) return alert;

  // The oldest, since a change of keys leaves behind the accounts from before it.
  const where = { stripeAccountId: { not: null } };
  const team = available.database ? await db().team.findFirst({ where, orderBy: { id: 'asc' } }) : null;
  try {
    if (team?.stripeAccountId) await stripe().accounts.retrieve(team.stripeAccountId, {}, ONE_TRY);
  } catch (error) {
    if (!isDenied(error)) throw error;
    return failed(
      `These keys cannot read the Stripe account of ${team?.name}.`,
      'Go back to the keys that this database was used with. Test and live keys each need their own database.',
    );
  }
  return passed(
    accounts.length > 0
      ? 'Connect and Accounts v2 are on.'
      : 'Connect and Accounts v2 are on. Stripe checks the platform profile only when a brewery sets up payments.',
  );
}

export async function checkBalance(): Promise<Finding> {
  const { available } = await stripe().balance.retrieve({}, ONE_TRY);
  const balanceMinor = sumOf(available, ({ amount, currency }) => (currency === CURRENCY ? amount : 0));
  const has = `${formatMoney(balanceMinor)} is available`;
  if (balanceMinor >= SUGGESTED_BALANCE_MINOR) return passed(`${has} for refunds.`);
  const remedy = `Add funds at https://dashboard.stripe.com/balance, and keep a minimum balance of ${formatMoney(SUGGESTED_BALANCE_MINOR)} or more in Stripe’s payout settings.`;
  return balanceMinor < 0
    ? failed(`${has}, so refunds and hubs’ payouts will wait.`, remedy)
    : warning(`${has}, and a larger refund may have to wait.`, remedy);
}
