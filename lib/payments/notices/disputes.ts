import { operatorEmails } from '#lib/accounts/manager-emails.ts';
import { clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { nameOf, titleOf, type Notice, type PaymentSubject } from '#lib/payments/payment-owner.ts';
import { AWAITING_EVIDENCE } from '#lib/payments/payment-record.ts';
import type { Dispute } from '#prisma/client/client.ts';

/** Gives the date by which the bank wants evidence, if it will take any from Brewski. */
function evidenceDue({ team }: PaymentSubject, { status, dueBy }: Dispute): string | null {
  return dueBy && AWAITING_EVIDENCE.includes(status) ? formatDate(dueBy, team.timeZone) : null;
}

function whatToDo(owner: PaymentSubject, dispute: Dispute): string {
  const due = evidenceDue(owner, dispute);
  return [
    due &&
      `Add your evidence on the ${owner.noun}'s page: the bank needs it by ${due}. The invoice and the delivery record are filled in, and whatever is there is sent a day before.`,
    'You keep the money unless the dispute is lost.',
    owner.disputeAdvice.open,
  ]
    .filter(Boolean)
    .join(' ');
}

function disputeChanged(owner: PaymentSubject, dispute: Dispute): Notice {
  const amount = formatMoney(dispute.amountMinor);
  const wasPrevented = dispute.status === 'prevented';
  const { headline, advice } = {
    open: {
      headline: `The cardholder has disputed ${amount} (${dispute.reason.replaceAll('_', ' ')})`,
      advice: whatToDo(owner, dispute),
    },
    won: {
      headline: `The dispute over ${amount} ${wasPrevented ? 'was blocked' : 'was won'}`,
      advice: 'You keep the money.',
    },
    lost: {
      headline: `The dispute over ${amount} was ${wasPrevented ? 'settled by repaying the cardholder' : 'lost'}`,
      advice: `${formatMoney(dispute.recoverMinor - dispute.feeShareMinor)} comes off your Stripe balance, or out of your next sales if that is short. The platform gives up its fee on that amount.`,
    },
  }[dispute.outcome];
  return {
    type: `dispute_${dispute.outcome}`,
    message: headline,
    staffOnly: true,
    toBrewery: {
      subject: `${titleOf(owner)}: ${headline}`,
      paragraphs: [advice, dispute.outcome !== 'open' && owner.disputeAdvice[dispute.outcome]],
      repliesToOperator: true,
    },
  };
}

export const evidenceAlertKey = ({ id }: Dispute): string => `dispute-evidence:${id}`;

/** The platform is the merchant of record, so the bank's quarrel is with its operator. */
async function tellOperatorOfDispute(tx: Transaction, owner: PaymentSubject, dispute: Dispute): Promise<void> {
  const { team, businessName } = owner;
  const due = evidenceDue(owner, dispute);
  const next = {
    open: due
      ? `The bank needs an answer by ${due}. ${team.name} has been asked for evidence, and whatever is there is sent a day before. To accept the dispute or answer it yourself, use Stripe's dashboard before then.`
      : "Brewski cannot send evidence at this stage. See in Stripe's dashboard whether it needs an answer from you.",
    won: 'There is nothing to do.',
    lost: `The brewery's share is taken from its balance, or from its next sales. The platform bears Stripe's fee.`,
  }[dispute.outcome];
  const subject = `${titleOf(owner)} with ${team.name}: ${disputeChanged(owner, dispute).message}`;
  await sendMail(tx, {
    to: await operatorEmails(tx),
    subject,
    heading: subject,
    paragraphs: [`The client is ${businessName}.`, next],
    action: { label: `View ${nameOf(owner)}`, path: owner.platformPath },
  });
  if (dispute.outcome !== 'open') await clearOperatorAlert(tx, evidenceAlertKey(dispute));
}

export async function announceDispute(tx: Transaction, owner: PaymentSubject, dispute: Dispute): Promise<void> {
  await owner.announce(tx, disputeChanged(owner, dispute));
  await tellOperatorOfDispute(tx, owner, dispute);
}

export function evidenceSent(owner: PaymentSubject): Notice {
  const message = 'The evidence for the dispute was sent to the bank';
  const paragraphs = ['Banks can take two or three months to decide. We will email you the outcome.'];
  return {
    type: 'evidence_sent',
    message,
    staffOnly: true,
    toBrewery: { subject: `${titleOf(owner)}: ${message}`, paragraphs, repliesToOperator: true },
  };
}

export function evidenceRefused(owner: PaymentSubject, reason: string): Notice {
  const message = 'Stripe refused the evidence for the dispute';
  const paragraphs = [`Stripe says: ${reason}`, `Put that right on the ${owner.noun}’s page, and send it again.`];
  return {
    type: 'evidence_refused',
    message,
    staffOnly: true,
    toBrewery: { subject: `${titleOf(owner)}: ${message}`, paragraphs, repliesToOperator: true },
  };
}
