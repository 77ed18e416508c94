import { messageOf } from '#lib/core/errors.ts';
import { finishesWithin } from '#lib/core/wait.ts';

const STEP_TIMEOUT_MS = 30_000;

/** What has been started so far, to be stopped in the opposite order. */
export class Shutdown {
  readonly #steps: { name: string; stop(): void | Promise<void>; timeoutMs: number }[] = [];

  add(name: string, stop: () => void | Promise<void>, timeoutMs: number = STEP_TIMEOUT_MS): void {
    this.#steps.push({ name, stop, timeoutMs });
  }

  /** A step that fails or hangs is reported and does not hold up the rest. False when any did. */
  async run(): Promise<boolean> {
    let clean = true;
    for (let step = this.#steps.pop(); step; step = this.#steps.pop()) {
      try {
        if (!(await finishesWithin(Promise.try(step.stop), step.timeoutMs))) throw new Error('it took too long');
      } catch (error) {
        console.error(`Could not stop ${step.name}: ${messageOf(error)}`);
        clean = false;
      }
    }
    return clean;
  }
}
