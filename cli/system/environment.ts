const SETTING =
  /^(PORT|HOST|DATA_DIR|SANDBOX_PORT|RATE_LIMITS|RUN_JOBS|TRUST_PROXY|LOG_LEVEL|PG[A-Z]+|(APP|DATABASE|STRIPE|SMTP|MAIL|NEXTAUTH|BREWW|OPENAI|OTEL)_.+)$/;

/** The variables in this process that would configure Brewski or its libraries. */
export function settingNames(): string[] {
  return Object.keys(process.env).filter((name) => SETTING.test(name));
}

/** This process's environment less Brewski's settings, for a child that must not see them. */
export function environmentWithoutSettings(): NodeJS.ProcessEnv {
  const environment = { ...process.env };
  for (const name of settingNames()) Reflect.deleteProperty(environment, name);
  return environment;
}

export const NEXT_ENVIRONMENT = {
  NEXT_TELEMETRY_DISABLED: '1',
  // Stops Next from loading .env files by itself: settings reach the product through `brewski` alone.
  __NEXT_PROCESSED_ENV: 'true',
  // Lets Node read next.config.ts, which saves loading Next's compiler at every start.
  __NEXT_NODE_NATIVE_TS_LOADER_ENABLED: 'true',
};

/** On a large machine V8 sizes its heap for the machine, and not for what is in it. An operator's own size wins. */
export function heapFlags({ execArgv, env }: Pick<NodeJS.Process, 'execArgv' | 'env'>): string[] {
  const isSize = (flags: string): boolean => /--max[-_]semi[-_]space[-_]size/.test(flags);
  // The server inherits NODE_OPTIONS, but not the flags that this process was started with.
  if ([...execArgv, env.NODE_OPTIONS ?? ''].some(isSize)) return execArgv.filter(isSize);
  return ['--max-semi-space-size=32', '--heap-growing-percent=100'];
}
