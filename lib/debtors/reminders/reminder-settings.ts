import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { withoutLinks } from '#lib/core/text.ts';
import { dailyLimitOf, lockAccountMail, requireMaySend } from '#lib/debtors/mail/allowance.ts';
import { senderOf } from '#lib/debtors/mail/parties.ts';
import { clientsToRemind } from '#lib/debtors/mail/plan-account-mail.ts';
import { takesCards } from '#lib/receivables/pay-link.ts';
import { bankDetails } from '#lib/receivables/schemas.ts';
import type { Team } from '#prisma/client/client.ts';
import { scheduleOf, step } from './read-settings.ts';
import { PLACEHOLDER, PLACEHOLDERS, STAGE_NAMES, STEP_LIMITS, type Step, type Steps } from './steps.ts';

const reminderSettings = z
  .object({
    sendsReminders: z.boolean(),
    sendsStatements: z.boolean(),
    steps: z.array(step),
    clientsDue: z.int().describe('How many clients the schedule calls for a reminder to today'),
    dailyLimit: z.int().describe('Reminders and statements in any 24 hours'),
    canSend: z.boolean().describe('False while the brewery is not approved, or the site has no mail'),
    takesCards: z.boolean().describe('They have a link to pay by card'),
    sender: z.object({
      name: z.string(),
      colour: z.string(),
      logoHash: z.string().nullable(),
      phone: z.string().nullable(),
      replyAddress: z.string().nullable(),
      bank: bankDetails.nullable(),
    }),
  })
  .meta({ id: 'ReminderSettings' });

const reply = z.object({ reminderSettings }).meta({ id: 'ReminderSettingsReply' });

export type ReminderSettings = z.output<typeof reminderSettings>;

const IN_BRACES = PLACEHOLDERS.map((name) => `{${name}}`);

const wording = (text: z.ZodString): z.ZodOptional<z.ZodString> =>
  text
    .refine(
      (value) => (value.match(PLACEHOLDER) ?? []).every((name) => IN_BRACES.includes(name)),
      `Only these can be filled in: ${IN_BRACES.join(', ')}.`,
    )
    .optional();

const stepChange = z.object({
  stage: step.shape.stage,
  isOn: z.boolean().optional(),
  days: z.int().min(0).max(STEP_LIMITS.daysAfter).optional(),
  subject: wording(line(STEP_LIMITS.subject)),
  message: wording(z.string().trim().min(1).max(STEP_LIMITS.message)),
});

type StepChange = z.output<typeof stepChange>;

function changeSteps(team: Team, before: Steps, changes: StepChange[]): Steps {
  const refuse = ({ stage }: StepChange, field: keyof Step, message: string): never => {
    const index = changes.findLastIndex((change) => change.stage === stage);
    throw fieldError(index < 0 ? 'steps' : `steps.${index}.${field}`, message);
  };
  for (const change of team.takesPayments ? [] : changes) {
    for (const field of ['subject', 'message'] as const) {
      // Each placeholder becomes a word, so that one cannot finish an address.
      const text = change[field]?.replace(PLACEHOLDER, 'name').replace(/\p{Cf}/gu, '');
      if (!text || withoutLinks(text) === text) continue;
      refuse(
        change,
        field,
        'Until you have set up payments with Stripe, leave out web and email addresses, and put a space after each full stop.',
      );
    }
  }
  const changed = (old: Step): Step => ({ ...old, ...changes.findLast(({ stage }) => stage === old.stage) });
  const steps: Steps = [changed(before[0]), changed(before[1]), changed(before[2]), changed(before[3])];
  const [early, ...late] = steps;
  if (early.days < 1 || early.days > STEP_LIMITS.daysBefore) {
    refuse(early, 'days', `Must be from 1 to ${STEP_LIMITS.daysBefore} days before.`);
  }
  late
    .filter(({ isOn }) => isOn)
    .forEach((one, index, inUse) => {
      const last = inUse[index - 1];
      if (!last || one.days > last.days) return;
      const [name, lastName] = [one, last].map(({ stage }) => STAGE_NAMES[stage].toLowerCase());
      refuse(one, 'days', `The ${name} must come after the ${lastName}.`);
    });
  return steps;
}

async function viewSettings(teamId: string): Promise<z.input<typeof reply>> {
  const team = await db().team.findUniqueOrThrow({ where: { id: teamId } });
  const { sendsReminders, statementsSince, steps } = await scheduleOf(db(), teamId);
  return {
    reminderSettings: {
      sendsReminders,
      sendsStatements: statementsSince !== null,
      steps,
      clientsDue: (await clientsToRemind(db(), team, steps)).length,
      dailyLimit: dailyLimitOf(team),
      canSend: team.standing === 'approved' && isMailOn(),
      takesCards: takesCards(team),
      sender: await senderOf(db(), team),
    },
  };
}

export const getReminderSettings = defineOperation({
  route: 'GET /settings/reminders',
  summary: 'Get a brewery’s schedule and words for reminders, and whether it sends monthly statements',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: reply,
  run: ({ team }) => viewSettings(team.id),
});

export const updateReminderSettings = defineOperation({
  route: 'PUT /settings/reminders',
  summary: 'Turn reminders or monthly statements on or off, or change a reminder’s day or words',
  description: `A field or a step that is left out is unchanged. A subject or message is plain text, and may hold ${IN_BRACES.join(', ')}.`,
  access: teamManager,
  input: z.object({
    teamId: id,
    sendsReminders: z.boolean().optional(),
    sendsStatements: z.boolean().optional(),
    steps: z.array(stepChange).max(4).optional(),
  }),
  output: reply,
  async run({ input: { teamId, ...input }, actor }) {
    const known = await scheduleOf(db(), teamId);
    if ((input.sendsReminders && !known.sendsReminders) || (input.sendsStatements && !known.statementsSince)) {
      await requireMaySend(actor, teamId);
    }
    await transaction(async (tx) => {
      await lockAccountMail(tx, teamId);
      const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
      const before = await scheduleOf(tx, teamId);
      const sentStatements = before.statementsSince !== null;
      const { sendsReminders = before.sendsReminders, sendsStatements = sentStatements } = input;
      const steps = changeSteps(team, before.steps, input.steps ?? []);
      const statementsSince = sendsStatements ? (before.statementsSince ?? dayOf(now(), team.timeZone)) : null;
      const data = { sendsReminders, statementsSince, steps: steps.map((one) => ({ ...one })) };
      await tx.reminderSettings.upsert({ where: { teamId }, create: { teamId, ...data }, update: data });
      const changes = [
        sendsReminders !== before.sendsReminders && `Turned reminders ${sendsReminders ? 'on' : 'off'}`,
        sendsStatements !== sentStatements && `Turned monthly statements ${sendsStatements ? 'on' : 'off'}`,
        JSON.stringify(steps) !== JSON.stringify(before.steps) && 'Changed the schedule or words of reminders',
      ];
      await audit(tx, teamId, 'terms', ...changes.filter((change) => change !== false));
    });
    return viewSettings(teamId);
  },
});
