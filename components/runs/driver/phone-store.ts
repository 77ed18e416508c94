import { createStore, del, entries, set, type UseStore } from 'idb-keyval';
import type { DriverRun, StopOutcome } from '#lib/runs/schemas.ts';

/** What a driver recorded at a stop. It is kept by run and not by link, so a replaced link loses nothing. */
export interface Tap {
  runId: string;
  outcome: StopOutcome & { at: string };
  /** Safari cannot always store a Blob. */
  photo?: ArrayBuffer;
  /** The server has the outcome, and only the photo is still to go. */
  isTaken?: boolean;
  /** Why the server would not take it. It is then kept only until the driver has read that. */
  refusal?: string;
}

interface KeptRun {
  token: string;
  run: DriverRun;
}

const TAP_LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;

let opened: UseStore | undefined;
const store = (): UseStore => (opened ??= createStore('brewski-driver', 'kept'));

/** A private window may refuse storage. The page then works from memory, so this says whether it was kept. */
async function attempt(write: () => Promise<void>): Promise<boolean> {
  try {
    await write();
    return true;
  } catch {
    return false;
  }
}

const keyOf = (tap: Tap): string => `tap ${tap.outcome.idempotencyKey}`;

export const keepTap = (tap: Tap): Promise<boolean> => attempt(() => set(keyOf(tap), tap, store()));
export const forgetTap = (tap: Tap): Promise<boolean> => attempt(() => del(keyOf(tap), store()));
export const keepRun = (kept: KeptRun): Promise<boolean> => attempt(() => set(`run ${kept.run.id}`, kept, store()));
export const forgetRun = (runId: string): Promise<boolean> => attempt(() => del(`run ${runId}`, store()));

/** Reads every tap, oldest first, and the run of this link. Addresses do not stay on a phone after their link expires. */
export async function readKept(token: string): Promise<{ run: DriverRun | null; taps: Tap[] }> {
  const kept: { run: DriverRun | null; taps: Tap[] } = { run: null, taps: [] };
  await attempt(async () => {
    for (const [key, value] of await entries<string, Tap | KeptRun>(store())) {
      const endsAt =
        'run' in value ? Date.parse(value.run.linkExpiresAt) : Date.parse(value.outcome.at) + TAP_LIFETIME_MS;
      if (endsAt < Date.now()) await del(key, store());
      else if (!('run' in value)) kept.taps.push(value);
      else if (value.token === token) kept.run = value.run;
    }
  });
  kept.taps.sort((a, b) => a.outcome.at.localeCompare(b.outcome.at));
  return kept;
}
