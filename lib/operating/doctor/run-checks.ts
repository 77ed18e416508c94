import { unescape } from 'node:querystring';
import { z } from 'zod';
import { SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { messageOf } from '#lib/core/errors.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { finishesWithin } from '#lib/core/wait.ts';
import { setUpFaultOf } from '#lib/stripe/set-up-faults.ts';
import { checkDatabaseSetUp } from './database.ts';
import { CHECK_STATUSES, failed, skipped, type Available, type Finding } from './finding.ts';
import { checkMail } from './mail.ts';
import { checkModel } from './model.ts';
import { checkOperator } from './operator.ts';
import { checkBalance, checkConnect, checkPlatformAccount, checkStripeKeys } from './stripe-account.ts';
import { checkEndpoint, CONNECT_ENDPOINT, PLATFORM_ENDPOINT } from './stripe-webhooks.ts';
import { checkWorker } from './worker.ts';

const TIME_LIMIT = 20 * SECOND;
const MAX_MESSAGE_LENGTH = 400;
// Hiding a shorter password would blank out parts of ordinary words.
const MIN_SECRET_LENGTH = 4;

export const checkResult = z.object({
  key: z.string(),
  name: z.string(),
  status: z.enum(CHECK_STATUSES),
  message: z.string(),
  remedy: z.string().nullable().describe('How to mend a warning or a failure'),
});

export type CheckResult = z.output<typeof checkResult>;

interface Check {
  key: string;
  name: string;
  needs?: keyof Available;
  run(available: Available): Promise<Finding>;
}

const DATABASE: Check = { key: 'database', name: 'Database', run: checkDatabaseSetUp };
const STRIPE_KEYS: Check = { key: 'stripe-keys', name: 'Stripe keys', run: checkStripeKeys };

const CHECKS: Check[] = [
  DATABASE,
  { key: 'worker', name: 'Worker', needs: 'database', run: checkWorker },
  { key: 'operator', name: 'Operator', needs: 'database', run: checkOperator },
  { key: 'mail', name: 'Mail', run: checkMail },
  STRIPE_KEYS,
  { key: 'stripe-account', name: 'Stripe account', needs: 'stripe', run: checkPlatformAccount },
  { key: 'stripe-connect', name: 'Stripe Connect', needs: 'stripe', run: checkConnect },
  {
    key: 'platform-webhook',
    name: 'Platform webhook',
    needs: 'stripe',
    run: (available) => checkEndpoint(PLATFORM_ENDPOINT, available),
  },
  {
    key: 'connect-webhook',
    name: 'Connect webhook',
    needs: 'stripe',
    run: (available) => checkEndpoint(CONNECT_ENDPOINT, available),
  },
  { key: 'balance', name: 'Platform balance', needs: 'stripe', run: checkBalance },
  { key: 'model', name: 'Language model', run: checkModel },
];

const NEEDS: Record<keyof Available, string> = {
  database: 'Not checked until the database passes.',
  stripe: 'Not checked until Stripe’s keys pass.',
};

const TRY_AGAIN = 'Check that the service is up and that this machine may reach it, then try again.';

function findingFrom(error: unknown): Finding {
  const fault = setUpFaultOf(error);
  return fault ? failed(fault.problem, fault.remedy) : failed(messageOf(error), TRY_AGAIN);
}

/** Another service's error can span lines, and can quote a password, which has no shape to know it by. */
function safeLine(text: string): string {
  const { databaseUrl, smtpUrl, model } = config();
  const passwords = [databaseUrl, smtpUrl].map((url) => URL.parse(url ?? '')?.password ?? '');
  const secrets = [...passwords, ...passwords.map((password) => unescape(password)), model?.apiKey ?? ''];
  return secrets
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
    .reduce((line, secret) => line.replaceAll(secret, '[secret]'), withoutSecrets(text))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, MAX_MESSAGE_LENGTH);
}

async function runCheck({ key, name, needs, run }: Check, available: Available, limitMs: number): Promise<CheckResult> {
  if (needs && !available[needs]) return { key, name, ...skipped(NEEDS[needs]) };
  const work = run(available).catch(findingFrom);
  const finding = (await finishesWithin(work, limitMs))
    ? await work
    : failed(`There was no answer within ${limitMs / SECOND} seconds.`, TRY_AGAIN);
  const remedy = finding.remedy && withoutSecrets(finding.remedy).replace(/[\s\p{Cc}]+/gu, ' ');
  return { key, name, status: finding.status, message: safeLine(finding.message), remedy };
}

/** Checks the deployment, and changes nothing. The two that others need go first, so it takes at most twice the limit. */
export async function runChecks(limitMs: number = TIME_LIMIT): Promise<CheckResult[]> {
  const nothing = { database: false, stripe: false };
  const [database, keys] = await Promise.all([
    runCheck(DATABASE, nothing, limitMs),
    runCheck(STRIPE_KEYS, nothing, limitMs),
  ]);
  const available = { database: database.status !== 'failed', stripe: keys.status !== 'failed' };
  return Promise.all(
    CHECKS.map((check) => [database, keys].find(({ key }) => key === check.key) ?? runCheck(check, available, limitMs)),
  );
}
