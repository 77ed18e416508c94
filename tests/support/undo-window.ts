import { onTestFinished } from 'vitest';
import { MINUTE, setClockOffset } from '#lib/core/clock.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';

/** Lets the time to undo a dispatch run out, which sends its emails. */
export async function waitOutUndo(app) {
  onTestFinished(() => setClockOffset(0));
  app.advanceClock(2 * MINUTE);
  await enforceDeadlines.run({});
}
