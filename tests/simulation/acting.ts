// What every kind of step is made of.
import { setTimeout as sleep } from 'node:timers/promises';

const MAX_TRIES = 40;

/** Repeats a request that got no verdict, as a careful client would. Gives its reply, or null if it was refused. */
export async function ask(world, request) {
  for (let tries = 1; ; tries++) {
    try {
      return await request();
    } catch (error) {
      if ([400, 403, 404, 409].includes(error.status)) return null;
      if (![0, 502].includes(error.status) || tries === MAX_TRIES) throw error;
      await Promise.all([world.server.ready(), sleep(50)]);
    }
  }
}

/** Something done at Stripe, by a cardholder or in the dashboard. Injected faults strike these too, and no one retries. */
export const atStripe = (call) => call.catch(() => null);

/** Half of the time it is a double click. Gives the first reply that was not a refusal. */
export async function askOnceOrTwice(world, dice, request) {
  const replies = await Promise.all(Array.from({ length: 1 + dice(2) }, () => ask(world, request)));
  return replies.find(Boolean) ?? null;
}

/** Makes a step of `act`, on something recent from one of the model's lists. Now and then it is one that does not suit, to try what should be refused. */
export const onOneOf = (list, suits, act) => (world, model, dice) => {
  const candidates = dice(8) === 0 ? model[list] : model[list].filter(suits);
  const chosen = candidates.length > 0 && candidates.at(-1 - dice(Math.min(candidates.length, 12)));
  return chosen && act(chosen, world, dice, model);
};
