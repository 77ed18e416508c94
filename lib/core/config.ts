import path from 'node:path';
import { z } from 'zod';
import { Failure } from './errors.ts';

export const STAND_IN_STRIPE = {
  secretKey: 'sk_test_sandbox',
  publishableKey: 'pk_test_sandbox',
  webhookSecret: 'whsec_sandbox',
  connectWebhookSecret: 'whsec_sandbox_connect',
} as const;

const BREWW_API_URL = 'https://breww.com/api/';
const OPENAI_BASE_URL = 'https://api.openai.com/v1';

export interface StripeConfig {
  secretKey: string;
  publishableKey: string;
  webhookSecrets: string[];
  /** The names of the two settings for those secrets that have no value. */
  unsetWebhookSettings: string[];
  isLive: boolean;
  /** Null when the real Stripe is in use. */
  standIn: { url: string; isOurs: boolean } | null;
}

interface BrewwConfig {
  /** Ends with a slash. */
  apiUrl: string;
  /** Null unless a stand-in is in use. */
  standIn: { apiKey: string; isOurs: boolean } | null;
}

export interface ModelConfig {
  /** Null for a server that needs none, such as Ollama. */
  apiKey: string | null;
  baseUrl: string;
  name: string;
}

export interface Config {
  mode: 'demo' | 'real';
  port: number;
  host: string;
  /** The demo answers to loopback names only, unless HOST was set on purpose. */
  loopbackOnly: boolean;
  /** The origin that links in emails start with. */
  appUrl: string;
  dataDir: string;
  /** Both are null until `brewski` has started the embedded database and generated the secret. */
  databaseUrl: string | null;
  appSecret: string | null;
  /** How many connections a process may open for requests and jobs' own queries. */
  databasePoolSize: number;
  sandboxPort: number;
  /** Null when payments are off. */
  stripe: StripeConfig | null;
  breww: BrewwConfig;
  /** The assistant's language model. Null when none is connected. */
  model: ModelConfig | null;
  smtpUrl: string | null;
  mailFrom: string;
  rateLimits: boolean;
  /** How many proxies stand in front, each adding to X-Forwarded-For. */
  trustedProxies: number;
  logLevel: string;
  /** False for a web process that leaves jobs to `brewski worker`. */
  runsJobs: boolean;
  /** Null when tracing is off. */
  otlpEndpoint: string | null;
}

/** A wrong setting. Its message is one line that names the setting and never repeats its value. */
export class SettingError extends Failure {}

type Environment = Record<string, string | undefined>;

export function isLoopbackHost(hostname: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[::1\]|::1)$/i.test(hostname);
}

const portMessage = 'must be a port number from 1 to 65535';
const port = z.coerce.number(portMessage).int(portMessage).min(1, portMessage).max(65_535, portMessage);
const poolMessage = 'must be a number of connections from 4 to 500';
const urlOf = (protocol: RegExp, example: string): z.ZodURL =>
  z.url({ protocol, error: `must be a URL such as ${example}` });
const keyOf = (pattern: RegExp, start: string): z.ZodString => z.string().regex(pattern, `must start with ${start}`);

const settings = z.object({
  PORT: port.default(3000),
  HOST: z.string().optional(),
  APP_URL: urlOf(/^https?$/, 'https://beer.example.com')
    .pipe(z.string().refine((url) => new URL(url).pathname === '/', 'must have no path'))
    .optional(),
  DATA_DIR: z.string().default('.data'),
  DATABASE_URL: urlOf(/^postgres(ql)?$/, 'postgresql://user:password@host/database').optional(),
  DATABASE_POOL_SIZE: z.coerce
    .number(poolMessage)
    .int(poolMessage)
    .min(4, poolMessage)
    .max(500, poolMessage)
    .default(20),
  APP_SECRET: z.string().min(16, 'must be at least 16 characters').optional(),
  SANDBOX_PORT: port.optional(),
  STRIPE_API_URL: urlOf(/^http$/, 'http://127.0.0.1:3001').optional(),
  STRIPE_SECRET_KEY: keyOf(/^[sr]k_(test|live)_/, 'sk_test_, sk_live_, rk_test_ or rk_live_').optional(),
  STRIPE_PUBLISHABLE_KEY: keyOf(/^pk_(test|live)_/, 'pk_test_ or pk_live_').optional(),
  STRIPE_WEBHOOK_SECRET: keyOf(/^whsec_/, 'whsec_').optional(),
  STRIPE_CONNECT_WEBHOOK_SECRET: keyOf(/^whsec_/, 'whsec_').optional(),
  BREWW_API_URL: urlOf(/^https?$/, BREWW_API_URL).optional(),
  OPENAI_API_KEY: z
    .string()
    .regex(/^[!-~]+$/, 'must be a key, without spaces')
    .optional(),
  OPENAI_BASE_URL: urlOf(/^https?$/, OPENAI_BASE_URL).optional(),
  OPENAI_MODEL: z.string().default('gpt-6.1-terra'),
  SMTP_URL: urlOf(/^smtps?$/, 'smtps://user:password@mail.example.com').optional(),
  MAIL_FROM: z.string().includes('@', 'must hold an email address').optional(),
  RATE_LIMITS: z.enum(['on', 'off'], 'must be on or off').default('on'),
  RUN_JOBS: z.enum(['on', 'off'], 'must be on or off').default('on'),
  OTEL_EXPORTER_OTLP_ENDPOINT: urlOf(/^https?$/, 'http://127.0.0.1:4318').optional(),
  TRUST_PROXY: z.string().regex(/^\d$/, 'must be the number of proxies in front, from 0 to 9').default('0'),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
});
type Settings = z.infer<typeof settings>;

function parseSettings(env: Environment): Settings {
  const given = Object.entries(env).filter(([, value]) => value?.trim());
  const parsed = settings.safeParse(Object.fromEntries(given.map(([name, value]) => [name, value?.trim()])));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new SettingError(`${String(issue?.path[0])} ${issue?.message}.`);
}

function standInStripe(env: Settings, sandboxPort: number): StripeConfig {
  if (env.STRIPE_API_URL && !isLoopbackHost(new URL(env.STRIPE_API_URL).hostname)) {
    throw new SettingError('STRIPE_API_URL must be a loopback address.');
  }
  return {
    secretKey: env.STRIPE_SECRET_KEY ?? STAND_IN_STRIPE.secretKey,
    publishableKey: STAND_IN_STRIPE.publishableKey,
    webhookSecrets: [
      env.STRIPE_WEBHOOK_SECRET ?? STAND_IN_STRIPE.webhookSecret,
      env.STRIPE_CONNECT_WEBHOOK_SECRET ?? STAND_IN_STRIPE.connectWebhookSecret,
    ],
    unsetWebhookSettings: [],
    isLive: false,
    standIn: env.STRIPE_API_URL
      ? { url: new URL(env.STRIPE_API_URL).origin, isOurs: false }
      : { url: `http://127.0.0.1:${sandboxPort}`, isOurs: true },
  };
}

function stripeConfig(env: Settings, sandboxPort: number): StripeConfig | null {
  const { STRIPE_SECRET_KEY: secretKey, STRIPE_PUBLISHABLE_KEY: publishableKey } = env;
  const isLive = secretKey?.includes('_live_') ?? false;
  if (!env.APP_URL) {
    if (isLive || publishableKey?.includes('_live_')) {
      const name = isLive ? 'STRIPE_SECRET_KEY' : 'STRIPE_PUBLISHABLE_KEY';
      throw new SettingError(`${name} is a live key, which the demo refuses. Set APP_URL to run a real deployment.`);
    }
    if (env.STRIPE_API_URL || !secretKey || secretKey === STAND_IN_STRIPE.secretKey) {
      return standInStripe(env, sandboxPort);
    }
  } else if (env.STRIPE_API_URL) {
    throw new SettingError('STRIPE_API_URL is for the demo only. Unset it, or unset APP_URL.');
  }
  if (!secretKey) return null;
  if (!publishableKey) throw new SettingError('STRIPE_PUBLISHABLE_KEY is required with STRIPE_SECRET_KEY.');
  if (publishableKey.includes('_live_') !== isLive) {
    throw new SettingError('STRIPE_SECRET_KEY and STRIPE_PUBLISHABLE_KEY must be both live keys or both test keys.');
  }
  const names = ['STRIPE_WEBHOOK_SECRET', 'STRIPE_CONNECT_WEBHOOK_SECRET'] as const;
  const webhookSecrets = names.flatMap((name) => env[name] ?? []);
  const unsetWebhookSettings = names.filter((name) => !env[name]);
  return { secretKey, publishableKey, webhookSecrets, unsetWebhookSettings, isLive, standIn: null };
}

function brewwConfig(env: Settings, sandboxPort: number): BrewwConfig {
  if (env.BREWW_API_URL || env.APP_URL) {
    const { protocol, hostname, origin, pathname } = new URL(env.BREWW_API_URL ?? BREWW_API_URL);
    if (protocol === 'http:' && !isLoopbackHost(hostname)) {
      throw new SettingError('BREWW_API_URL must use https, unless it is a loopback address.');
    }
    return { apiUrl: origin + pathname.replace(/\/?$/, '/'), standIn: null };
  }
  return {
    apiUrl: new URL('/breww/api/', env.STRIPE_API_URL ?? `http://127.0.0.1:${sandboxPort}`).href,
    standIn: { apiKey: 'BRW.demo.0000', isOurs: !env.STRIPE_API_URL },
  };
}

function modelConfig({
  OPENAI_API_KEY: apiKey,
  OPENAI_BASE_URL: baseUrl,
  OPENAI_MODEL: name,
}: Settings): ModelConfig | null {
  return apiKey || baseUrl ? { apiKey: apiKey ?? null, baseUrl: baseUrl ?? OPENAI_BASE_URL, name } : null;
}

/** Whether this process starts the stand-ins' server. */
export function runsStandIns({ stripe, breww }: Pick<Config, 'stripe' | 'breww'>): boolean {
  return Boolean(stripe?.standIn?.isOurs || breww.standIn?.isOurs);
}

/** Where a process on this machine reaches the server. */
export function localUrl({ host, port }: Pick<Config, 'host' | 'port'>): string {
  const address = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
}

export function readConfig(environment: Environment): Config {
  const env = parseSettings(environment);
  if (env.APP_URL && env.DATABASE_URL && !env.APP_SECRET) {
    throw new SettingError('APP_SECRET is required with DATABASE_URL in a real deployment.');
  }
  const sandboxPort = env.SANDBOX_PORT ?? env.PORT + 1;
  const stripe = stripeConfig(env, sandboxPort);
  const breww = brewwConfig(env, sandboxPort);
  if (runsStandIns({ stripe, breww }) && (sandboxPort === env.PORT || sandboxPort > 65_535)) {
    throw new SettingError('SANDBOX_PORT must be a port number up to 65535 that differs from PORT.');
  }
  const appUrl = new URL(env.APP_URL ?? `http://127.0.0.1:${env.PORT}`);
  return {
    mode: env.APP_URL ? 'real' : 'demo',
    port: env.PORT,
    host: env.HOST ?? '127.0.0.1',
    loopbackOnly: !env.APP_URL && !env.HOST,
    appUrl: appUrl.origin,
    dataDir: path.resolve(/* turbopackIgnore: true */ env.DATA_DIR),
    databaseUrl: env.DATABASE_URL ?? null,
    appSecret: env.APP_SECRET ?? null,
    databasePoolSize: env.DATABASE_POOL_SIZE,
    sandboxPort,
    stripe,
    breww,
    model: modelConfig(env),
    smtpUrl: env.SMTP_URL ?? null,
    mailFrom: env.MAIL_FROM ?? `Brewski <no-reply@${env.APP_URL ? appUrl.hostname : 'brewski.example'}>`,
    rateLimits: env.RATE_LIMITS === 'on',
    trustedProxies: Number(env.TRUST_PROXY),
    logLevel: env.LOG_LEVEL,
    runsJobs: env.RUN_JOBS === 'on',
    otlpEndpoint: env.OTEL_EXPORTER_OTLP_ENDPOINT ?? null,
  };
}

const shared = globalThis as { brewskiConfig?: Config };

/** Replaces the settings that were read from the environment. */
export function setConfig(value: Config): void {
  shared.brewskiConfig = value;
}

export function config(): Config {
  return (shared.brewskiConfig ??= readConfig(process.env));
}

export function requiredSetting(name: 'databaseUrl' | 'appSecret'): string {
  const value = config()[name];
  if (!value) throw new SettingError(`${name} is not set. Start Brewski with "npm start" or "npm run dev".`);
  return value;
}
