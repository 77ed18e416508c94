import { TOTP } from 'otpauth';
import { now, SECOND } from '#lib/core/clock.ts';
import { PASSWORD } from './people.ts';

/** Turns two-step sign-in on. `nextCode` waits for the app's next code, by moving the clock. */
export async function withTwoStep(app, user) {
  const { secret } = await user.api.startTwoStep({ password: PASSWORD });
  const codeAt = (offset = 0) => new TOTP({ secret }).generate({ timestamp: now().getTime() + offset });
  const firstCode = codeAt();
  const { recoveryCodes } = await user.api.confirmTwoStep({ code: firstCode });
  function nextCode() {
    app.advanceClock(30 * SECOND);
    return codeAt();
  }
  return { ...user, secret, firstCode, recoveryCodes, codeAt, nextCode };
}
