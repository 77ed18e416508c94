import { pino, type Logger } from 'pino';
import { config } from './config.ts';
import { currentRequestId } from './request-context.ts';

const SECRETS =
  /\b(?:[sr]k_(?:test|live)_|whsec_|sk-|bw[a-z]_)[\w*-]+|\bBRW\.[\w.-]+|_secret_\w+|(?<=:\/\/)[^/\s:@]*:[^/\s@]+(?=@)/g;

export function withoutSecrets(text: string): string {
  return text.replace(SECRETS, '[secret]');
}

// Errors from SDKs carry whole requests and replies, so only these fields are logged.
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { message: withoutSecrets(String(error)) };
  return {
    type: error.constructor.name,
    message: withoutSecrets(error.message),
    stack: withoutSecrets(error.stack ?? ''),
    cause: error.cause && depth < 3 ? describeError(error.cause, depth + 1) : undefined,
  };
}

// Next loads this module once for each of its bundles, and they all write through one logger.
const shared = globalThis as { brewskiLog?: Logger };

export const log: Logger = (shared.brewskiLog ??= pino({
  level: config().logLevel,
  base: undefined,
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  mixin: () => ({ requestId: currentRequestId() }),
  serializers: { err: (error: unknown) => describeError(error), path: (path: unknown) => withoutSecrets(String(path)) },
}));
