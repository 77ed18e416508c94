import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { isStripeError } from '#lib/stripe/failures.ts';
import { setUpFaultOf } from '#lib/stripe/set-up-faults.ts';

/** Open from a refusal until an account is next created. */
export const SET_UP_ALERT = 'stripe-set-up';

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
  await transaction(async (tx) => {
    // Stripe names one fault at a time, and the next one deserves its own email.
    const open = await tx.operatorAlert.findUnique({ where: { key: SET_UP_ALERT } });
    if (open && open.title !== fault.problem) await clearOperatorAlert(tx, SET_UP_ALERT);
    await alertOperator(tx, {
      key: SET_UP_ALERT,
      title: fault.problem,
      advice: `${fault.remedy} Until then no brewery can set up payments. The last to try was “${team.name}”.`,
    });
  });
  throw new AppError('not_configured', NOT_YOUR_FAULT, { cause });
}
