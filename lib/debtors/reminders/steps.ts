// The settings form uses this too, so this file must import no server code.
import type { ReminderStage } from '#prisma/client/enums.ts';

export interface Step {
  stage: ReminderStage;
  isOn: boolean;
  /** Days before the due date for the stage `before`, and after it for the rest. */
  days: number;
  subject: string;
  message: string;
}

/** A brewery has a step for each stage, always in this order. */
export type Steps = [before: Step, first: Step, second: Step, last: Step];

export const STAGE_NAMES: Record<ReminderStage, string> = {
  before: 'Before it is due',
  first: 'First reminder',
  second: 'Second reminder',
  last: 'Last reminder',
};

export const PLACEHOLDERS = ['contact', 'client', 'brewery', 'total'] as const;
export const PLACEHOLDER = /\{(\w+)\}/g;
export const STEP_LIMITS = { daysBefore: 30, daysAfter: 180, subject: 120, message: 1500 };

const letter = (body: string): string => `Hello {contact},\n\n${body}\n\nThank you,\n{brewery}`;

export const USUAL_STEPS: Steps = [
  {
    stage: 'before',
    isOn: false,
    days: 3,
    subject: '{total} is due to {brewery} soon',
    message: letter('This is a quick note that {total} is coming due. If you have already paid, please ignore it.'),
  },
  {
    stage: 'first',
    isOn: true,
    days: 3,
    subject: 'A reminder from {brewery}: {total} to pay',
    message: letter(
      'We have not yet had your payment for the beer below. If it is on its way, please ignore this. If anything is wrong, reply and we will put it right.',
    ),
  },
  {
    stage: 'second',
    isOn: true,
    days: 14,
    subject: 'Your account with {brewery} is overdue',
    message: letter('{total} is still to be paid. Please pay it this week, or reply to tell us when to expect it.'),
  },
  {
    stage: 'last',
    isOn: true,
    days: 30,
    subject: 'Please pay {brewery} {total} now',
    message: letter(
      'The account for {client} is now well overdue. Please pay {total} today, or ring us so that we can agree a way forward.',
    ),
  },
];
