import { AppError, fieldError } from '#lib/core/errors.ts';
import { log } from '#lib/core/log.ts';
import { isStripeError } from '#lib/stripe/failures.ts';
import { setUpFaultOf } from '#lib/stripe/set-up-faults.ts';

const NOT_YOUR_FAULT =
  'This site’s own Stripe set-up is unfinished, so payments cannot be set up yet. It is nothing that you did, and we have told the people who run the site. Try again later.';

/** Throws the failure to create an account, in words for whoever can mend it. */
export async function explainRefusal(error: unknown, team: { name: string }): Promise<never> {
  const cause = error instanceof AppError ? error.cause : undefined;
  if (isStripeError(cause) && cause.code === 'email_invalid') {
    throw fieldError('email', 'Stripe does not accept that email address.');
  }
  const fault = setUpFaultOf(cause);
  if (!fault) throw error;
  log.error({ team: team.name }, `${fault.problem} ${fault.remedy}`);
  throw new AppError('not_configured', NOT_YOUR_FAULT, { cause });
}
