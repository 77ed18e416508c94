import { z } from 'zod';
import type { Transaction } from '#lib/core/db.ts';
import { ReminderStage } from '#prisma/client/enums.ts';
import { USUAL_STEPS, type Steps } from './steps.ts';

export const step = z
  .object({
    stage: z.enum(ReminderStage),
    isOn: z.boolean(),
    days: z.int().describe('Before the due date for the stage `before`, and after it for the rest'),
    subject: z.string(),
    message: z.string(),
  })
  .meta({ id: 'ReminderStep' });

export interface Schedule {
  sendsReminders: boolean;
  statementsSince: string | null;
  steps: Steps;
}

export async function scheduleOf(tx: Transaction, teamId: string): Promise<Schedule> {
  const row = await tx.reminderSettings.findUnique({ where: { teamId } });
  if (!row) return { sendsReminders: false, statementsSince: null, steps: USUAL_STEPS };
  const { sendsReminders, statementsSince, steps } = row;
  return { sendsReminders, statementsSince, steps: z.tuple([step, step, step, step]).parse(steps) };
}
