export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

// Next loads this module once for each of its bundles, so the offset lives on the global object.
const shared = globalThis as { brewskiClockOffset?: number };

export function now(): Date {
  return new Date(Date.now() + (shared.brewskiClockOffset ?? 0));
}

export function fromNow(milliseconds: number): Date {
  return new Date(now().getTime() + milliseconds);
}

/** For tests and demo data. */
export function setClockOffset(milliseconds: number): void {
  shared.brewskiClockOffset = milliseconds;
}
