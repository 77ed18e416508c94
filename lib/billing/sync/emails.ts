import { FREE_PLAN } from '#lib/billing/entitlement.ts';
import { feeInWords } from '#lib/billing/fee.ts';
import type { PlanView } from '#lib/billing/plans/schemas.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { Email } from '#lib/core/mail/send-mail.ts';

type EmailContent = Omit<Email, 'to'>;

const action = { label: 'Open billing', path: '/settings/billing' };

export function planChangedEmail(teamName: string, from: PlanView, to: PlanView): EmailContent {
  const fee = `New orders carry a fee of ${feeInWords(to)}. Orders already placed keep the fee they were placed under.`;
  if (to.key === FREE_PLAN) {
    const subject = `Your ${from.name} plan has ended`;
    return {
      subject,
      heading: subject,
      action,
      paragraphs: [
        `${teamName} is now on the ${to.name} plan. Nothing has been deleted, and everyone can still sign in.`,
        fee,
      ],
    };
  }
  const subject = `Your ${to.name} plan has started`;
  return { subject, heading: subject, action, paragraphs: [`${teamName} is now on the ${to.name} plan.`, fee] };
}

export function renewalFailedEmail(
  team: { name: string; timeZone: string },
  plan: PlanView,
  dueMinor: number | null,
  graceUntil: Date,
): EmailContent {
  const subject = `The payment for your ${plan.name} plan failed`;
  return {
    subject,
    heading: subject,
    action: { ...action, label: 'Pay now' },
    paragraphs: [
      `We could not take ${dueMinor === null ? 'the payment' : formatMoney(dueMinor)} from the card that ${team.name} has on file.`,
      `Pay by ${formatDate(graceUntil, team.timeZone)} to keep your plan. After that you move to the free plan, and can go on selling.`,
    ],
  };
}
