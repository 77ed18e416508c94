import { feeInWords } from '#lib/billing/fee.ts';
import { renewalMinorOf } from '#lib/billing/interval.ts';
import type { PlanView } from '#lib/billing/plans/schemas.ts';
import { plusVat } from '#lib/billing/vat.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { Email } from '#lib/core/mail/send-mail.ts';
import type { Subscription } from '#prisma/client/client.ts';

type EmailContent = Omit<Email, 'to'>;

const action = { label: 'Open billing', path: '/settings/billing' };

interface TeamDetails {
  name: string;
  timeZone: string;
}

const feeSentence = (plan: PlanView): string =>
  `New orders carry a fee of ${feeInWords(plan)}. Orders already placed keep the fee they were placed under.`;

export function planEndedEmail(team: TeamDetails, from: PlanView, free: PlanView, wasTrial: boolean): EmailContent {
  const subject = `Your ${from.name} ${wasTrial ? 'trial' : 'plan'} has ended`;
  return {
    subject,
    heading: subject,
    action,
    paragraphs: [
      `${team.name} is now on the ${free.name} plan. Nothing has been deleted, and everyone can still sign in.`,
      feeSentence(free),
    ],
  };
}

export function planStartedEmail(team: TeamDetails, plan: PlanView, trialEndsAt: Date | null): EmailContent {
  const subject = `Your ${plan.name} ${trialEndsAt ? 'trial' : 'plan'} has started`;
  const trial = trialEndsAt
    ? `, free until ${formatDate(trialEndsAt, team.timeZone)}. We will remind you before then`
    : '';
  const paragraphs = [`${team.name} is now on the ${plan.name} plan${trial}.`, feeSentence(plan)];
  return { subject, heading: subject, action, paragraphs };
}

/** `cardLast4` is that of the card which will be charged, if there is one. */
export function trialEndingEmail(
  team: TeamDetails,
  planName: string,
  subscription: Subscription,
  cardLast4: string | undefined,
): EmailContent {
  const day = formatDate(subscription.currentPeriodEnd, team.timeZone);
  const subject = `Your ${planName} trial ends on ${day}`;
  const price = `${formatMoney(renewalMinorOf(subscription))} a ${subscription.interval}${plusVat(subscription.vat)}, less any discount`;
  const paragraphs = cardLast4
    ? [
        `From ${day}, we will charge the card ending ${cardLast4} ${price}, to keep ${team.name} on ${planName}.`,
        'Cancel before then and you pay nothing.',
      ]
    : [
        `Add a card before ${day} to keep ${team.name} on ${planName}. It costs ${price}.`,
        'Otherwise you move to the free plan, pay nothing, and can go on selling.',
      ];
  return { subject, heading: subject, action, paragraphs };
}

export function renewalFailedEmail(
  team: TeamDetails,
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
