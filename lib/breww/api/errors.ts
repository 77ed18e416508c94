import { SECOND } from '#lib/core/clock.ts';
import { AppError } from '#lib/core/errors.ts';
import { formatDuration, plural } from '#lib/core/format.ts';

/** A `transient` failure may not recur on an immediate retry. `slow` means that the caller's time ran out. */
export type BrewwFailure = 'key_rejected' | 'transient' | 'slow' | 'limited' | 'missing' | 'bad_reply';

/** Its message is always our own: nothing that Breww sent, which could repeat the key, gets into it. */
export class BrewwError extends AppError {
  readonly failure: BrewwFailure;

  constructor(failure: BrewwFailure, message: string, retryAfterSeconds?: number) {
    super('upstream', message, { retryAfterSeconds });
    this.failure = failure;
  }
}

export function failedWith(error: unknown, ...failures: BrewwFailure[]): error is BrewwError {
  return error instanceof BrewwError && failures.includes(error.failure);
}

export const keyRejected = (): BrewwError =>
  new BrewwError('key_rejected', 'Breww no longer accepts the API key. Replace it to carry on.');

export const tooSlow = (): BrewwError =>
  new BrewwError('slow', 'Breww took too long to answer. Try again in a minute.', 60);

export const unreadableReply = (): BrewwError =>
  new BrewwError('bad_reply', 'Breww sent a reply that could not be read. Try again in a few minutes.');

export function limitReached(waitMs: number): BrewwError {
  const seconds = Math.ceil(waitMs / SECOND);
  const wait = seconds < 120 ? plural(seconds, 'second') : `about ${formatDuration(waitMs * 1.01)}`;
  return new BrewwError('limited', `Breww's limit on requests has been reached. Try again in ${wait}.`, seconds);
}
