import { api, ApiError } from '#lib/api/client.ts';
import type { DriverRun, DriverStop } from '#lib/runs/schemas.ts';
import { forgetRun, forgetTap, keepRun, keepTap, readKept, type Tap } from './phone-store.ts';

export interface DriverState {
  run: DriverRun | null;
  /** Not yet on the server, oldest first. */
  taps: Tap[];
  connection: 'starting' | 'online' | 'offline' | 'dead_link';
  /** False once the phone has refused to store a tap, which closing the page would then lose. */
  isDurable: boolean;
}

export const STARTING: DriverState = { run: null, taps: [], connection: 'starting', isDurable: true };

const TIMEOUT_MS = 20_000;
const PHOTO_TIMEOUT_MS = 90_000;

const isDeadLink = (error: unknown): boolean => error instanceof ApiError && error.code === 'forbidden';

/** Any other failure may be a lost reply, a busy server or a café's Wi-Fi page, and is tried again. */
const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.code !== 'network' && [400, 404, 409, 413, 415].includes(error.status);

/** Shows a stop as the driver left it, whether or not the server knows yet. */
export function withTaps(stop: DriverStop, taps: Tap[]): DriverStop {
  const tap = taps.findLast(({ outcome, refusal }) => outcome.stopId === stop.id && !refusal);
  if (!tap) return stop;
  const { status, receivedBy = null, reason = null, kegs, casks, at } = tap.outcome;
  return { ...stop, status, receivedBy, reason, closedAt: at, emptiesCollected: { kegs, casks } };
}

/** One link's run, and the queue of its taps. A tap is stored before it is sent, and forgotten only once answered. */
export class DriverSession {
  private readonly driverToken: string;
  private readonly onChange: (state: DriverState) => void;
  private state = STARTING;
  /** The taps of every run on this phone, because a new link does not say which run it is for until it is asked. */
  private taps: Tap[] = [];
  private readonly restored: Promise<void>;
  private isSyncing = false;
  private isWantedAgain = false;

  constructor(driverToken: string, onChange: (state: DriverState) => void) {
    this.driverToken = driverToken;
    this.onChange = onChange;
    this.restored = readKept(driverToken).then(({ run, taps }) => {
      this.taps = taps;
      this.publish({ run });
    });
  }

  private publish(changes: Partial<DriverState> = {}): void {
    const next = { ...this.state, ...changes };
    this.state = { ...next, taps: this.taps.filter(({ runId }) => runId === next.run?.id) };
    this.onChange(this.state);
  }

  private async show(run: DriverRun): Promise<void> {
    await keepRun({ token: this.driverToken, run });
    this.publish({ run, connection: 'online' });
  }

  async record(tap: Tap): Promise<void> {
    const isKept = await keepTap(tap);
    this.taps = [...this.taps, tap];
    this.publish({ isDurable: this.state.isDurable && isKept });
    void this.sync();
  }

  async forget(tap: Tap): Promise<void> {
    await forgetTap(tap);
    this.taps = this.taps.filter((one) => one !== tap);
    this.publish();
  }

  private async change(tap: Tap, changes: Partial<Tap>): Promise<void> {
    const changed = { ...tap, ...changes };
    await keepTap(changed);
    this.taps = this.taps.map((one) => (one === tap ? changed : one));
    this.publish();
  }

  private async sendOutcome(tap: Tap): Promise<void> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    await this.show((await api.recordDriverStop({ driverToken: this.driverToken, ...tap.outcome }, { signal })).run);
    await (tap.photo ? this.change(tap, { isTaken: true }) : this.forget(tap));
  }

  private async sendPhoto(tap: Tap): Promise<void> {
    const { stopId, idempotencyKey } = tap.outcome;
    const image = new File([tap.photo ?? ''], 'photo.jpg', { type: 'image/jpeg' });
    const signal = AbortSignal.timeout(PHOTO_TIMEOUT_MS);
    await api.uploadStopPhoto({ driverToken: this.driverToken, stopId, idempotencyKey, image }, { signal });
    await this.forget(tap);
  }

  /** Every outcome goes before any photo, because a signal too weak for a photo may still carry those. */
  private nextTap(): Tap | undefined {
    const waiting = this.state.taps.filter(({ refusal }) => !refusal);
    return waiting.find(({ isTaken }) => !isTaken) ?? waiting[0];
  }

  private async sendTaps(): Promise<void> {
    for (let tap = this.nextTap(); tap; tap = this.nextTap()) {
      try {
        await (tap.isTaken ? this.sendPhoto(tap) : this.sendOutcome(tap));
      } catch (error) {
        if (!isRefusal(error)) throw error;
        const what = tap.isTaken ? 'The photo' : 'What you recorded';
        await this.change(tap, { photo: undefined, refusal: `${what} was not saved. ${error.message}` });
      }
    }
  }

  private async syncOnce(): Promise<void> {
    try {
      const signal = AbortSignal.timeout(TIMEOUT_MS);
      await this.show((await api.getDriverRun({ driverToken: this.driverToken }, { signal })).run);
      await this.sendTaps();
    } catch (error) {
      if (isDeadLink(error) && this.state.run) await forgetRun(this.state.run.id);
      this.publish({ connection: isDeadLink(error) ? 'dead_link' : 'offline' });
    }
  }

  /** Reads the run and sends what is waiting. Calls never overlap. */
  async sync(): Promise<void> {
    this.isWantedAgain = true;
    if (this.isSyncing) return;
    this.isSyncing = true;
    await this.restored;
    while (this.isWantedAgain && this.state.connection !== 'dead_link') {
      this.isWantedAgain = false;
      await this.syncOnce();
    }
    this.isSyncing = false;
  }
}
