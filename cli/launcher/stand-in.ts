import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { type Config, localUrl, STAND_IN_STRIPE } from '#lib/core/config.ts';
import { environmentWithoutSettings } from '#cli/system/environment.ts';
import { Failure } from '#lib/core/errors.ts';
import { inCache } from '#cli/system/project.ts';
import { finishesWithin } from '#lib/core/wait.ts';

export interface StandIn {
  ready: Promise<void>;
  stop(): Promise<void>;
}

const STOP_TIMEOUT_MS = 5000;

function untilReady(child: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (reason: string): void => reject(new Failure(`The Stripe stand-in did not start: ${reason}`));
    child.once('message', ({ error }: { error?: string }) => (error ? fail(error) : resolve()));
    child.once('error', (error) => fail(error.message));
    child.once('exit', (code, signal) => fail(`it ended with ${signal ?? `code ${code}`}.`));
  });
}

/** Runs the stand-in as a child, which leaves by itself if this process is killed. */
export function startStandIn(config: Config): StandIn {
  // It may be running for Breww alone, and is never given real Stripe keys.
  const stripe = config.stripe?.standIn
    ? config.stripe
    : { ...STAND_IN_STRIPE, webhookSecrets: [STAND_IN_STRIPE.webhookSecret, STAND_IN_STRIPE.connectWebhookSecret] };
  const [webhookSecret, connectWebhookSecret] = stripe.webhookSecrets;
  const options = {
    port: config.sandboxPort,
    stateDir: path.join(config.dataDir, 'sandbox'),
    stripe: {
      secretKey: stripe.secretKey,
      publishableKey: stripe.publishableKey,
      webhookUrl: `${localUrl(config)}/api/stripe/webhook`,
      webhookSecret,
      connectWebhookSecret,
    },
  };
  const child = fork(new URL(import.meta.resolve('#sandbox/main.ts')), [JSON.stringify(options)], {
    env: { ...environmentWithoutSettings(), NODE_COMPILE_CACHE: inCache('compiled') },
    execArgv: [],
    // In a group of its own, Ctrl-C does not stop it under payments that are still finishing.
    detached: true,
  });
  const reportExit = (): void => console.error('The Stripe stand-in stopped. Restart Brewski to take payments again.');

  return {
    ready: untilReady(child).then(() => void child.once('exit', reportExit)),
    async stop() {
      child.off('exit', reportExit);
      const exited = once(child, 'exit');
      if (child.kill() && !(await finishesWithin(exited, STOP_TIMEOUT_MS))) child.kill('SIGKILL');
    },
  };
}
