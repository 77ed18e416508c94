import { addDays } from '#lib/core/calendar.ts';
import { sumOf } from '#lib/core/money.ts';
import type { ChasedInvoice, Unpaid } from '#lib/debtors/read-unpaid.ts';
import type { ReminderStage } from '#prisma/client/enums.ts';
import type { Step, Steps } from './steps.ts';

export interface Reminder {
  /** The step whose words it uses, which is that of the invoice that has got furthest. */
  step: Step;
  /** `stage` is one that the invoice has reached, and that the client has not been reminded of. */
  invoices: (ChasedInvoice & { stage: ReminderStage | null })[];
  repayments: Unpaid['repayments'];
  creditMinor: number;
  /** The schedule calls for it. Otherwise it goes only if staff ask. */
  isScheduled: boolean;
}

/** Gives the place in `steps` of the latest that an invoice has reached, or -1. So steps that were missed are never sent. */
function stepReached({ date, dueDate }: Pick<ChasedInvoice, 'date' | 'dueDate'>, steps: Steps, today: string): number {
  return steps.findLastIndex(({ stage, isOn, days }) => {
    if (!isOn) return false;
    if (stage !== 'before') return addDays(dueDate, days) <= today;
    // On terms this short, the invoice itself is notice enough.
    const day = addDays(dueDate, -days);
    return day > date && day <= today && today <= dueDate;
  });
}

/**
 * Decides what a reminder to a client would list today. It is null if nothing is due, or their credit covers it. An
 * invoice goes by the stage that it was last reminded of and not by the day, so changing the schedule repeats nothing.
 */
export function chooseReminder(
  { invoices, repayments, creditMinor }: Unpaid,
  steps: Steps,
  today: string,
): Reminder | null {
  const due = invoices
    .filter(({ isQueried, isUndelivered }) => !isQueried && !isUndelivered)
    .map((invoice) => ({ invoice, reached: stepReached(invoice, steps, today) }))
    .filter(({ invoice, reached }) => reached >= 0 || invoice.dueDate <= today);
  const owed = [...due.map(({ invoice }) => invoice), ...repayments];
  if (sumOf(owed, ({ openMinor }) => openMinor) <= creditMinor) return null;
  const listed = due.map(({ invoice, reached }) => {
    const isNew = reached > steps.findIndex(({ stage }) => stage === invoice.remindedStage);
    return { ...invoice, stage: (isNew && steps[reached]?.stage) || null };
  });
  // A repayment, or an invoice that is due and has reached no step, takes the words of the first reminder.
  const furthest = due.reduce(
    (most, { reached }) => Math.max(most, reached < 0 ? 1 : reached),
    repayments.length > 0 ? 1 : 0,
  );
  const isScheduled =
    listed.some(({ stage }) => stage !== null) ||
    repayments.some((one) => !one.wasReminded && stepReached(one, steps, today) >= 0);
  return { step: steps[furthest] ?? steps[1], invoices: listed, repayments, creditMinor, isScheduled };
}
