import { z } from 'zod';
import { teamManager, teamMember, withoutApiTokens } from '#lib/accounts/access.ts';
import { lockClientList } from '#lib/clients/lock-client-list.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { id, optionalText, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { cutOffTime } from '#lib/core/schedule-fields.ts';
import { daysInWords } from '#lib/delivery/words.ts';
import { countAudience } from './recipients.ts';
import { maxRecipientsOf, obstacleFor, requireMaySend, sendsThisWeek } from './sending/allowance.ts';
import { slotsAround } from './sending/schedule.ts';
import { settingsOf } from './settings.ts';
import { MAX_NOTE, SENDS_A_WEEK } from './vocabulary.ts';

const weeklyList = z
  .object({
    note: z.string().nullable(),
    isNoteSent: z.boolean().describe('The schedule then leaves the note out, unless `repeatsNote`'),
    repeatsNote: z.boolean(),
    weekday: z.int().nullable().describe('1 is Monday. It is null while there is no schedule.'),
    time: z.string(),
    timeZone: z.string(),
    nextAt: time.nullable(),
    audience: z.object({
      clients: z.int(),
      followers: z.int().describe('Those who are not clients'),
      optedOut: z.int(),
      withoutEmail: z.int(),
    }),
    maxRecipients: z.int().describe('Past this, those who ordered most recently get it'),
    sendsLeft: z.int().describe('In this week'),
    takesPayments: z
      .boolean()
      .describe('Until it does, the limit is lowest and web addresses in the email are broken up'),
    obstacle: z.string().nullable().describe('Why it cannot be sent now'),
  })
  .meta({ id: 'WeeklyList' });

export type WeeklyListView = z.output<typeof weeklyList>;

const reply = z.object({ list: weeklyList }).meta({ id: 'WeeklyListReply' });

async function viewList(teamId: string): Promise<z.input<typeof reply>> {
  const team = await db().team.findUniqueOrThrow({ where: { id: teamId } });
  const [settings, audience, maxRecipients, sends] = await Promise.all([
    settingsOf(db(), teamId),
    countAudience(db(), teamId),
    maxRecipientsOf(db(), team),
    sendsThisWeek(db(), team),
  ]);
  return {
    list: {
      ...settings,
      timeZone: team.timeZone,
      nextAt: slotsAround(settings, team.timeZone)?.next.at ?? null,
      audience,
      maxRecipients,
      sendsLeft: Math.max(0, SENDS_A_WEEK - sends.length),
      takesPayments: team.takesPayments,
      obstacle: await obstacleFor(db(), team, audience.clients + audience.followers),
    },
  };
}

export const getWeeklyList = defineOperation({
  route: 'GET /weekly-list',
  summary: 'Get the weekly list’s note and schedule, who would get it, and whether it can be sent',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: reply,
  run: ({ input }) => viewList(input.teamId),
});

export const updateWeeklyList = defineOperation({
  route: 'PATCH /weekly-list',
  summary: 'Change the weekly list’s note or schedule',
  description:
    'A field that is left out is unchanged. A new schedule starts with its next time, and never sends at once.',
  access: withoutApiTokens(teamManager),
  input: z.object({
    teamId: id,
    note: optionalText(MAX_NOTE),
    repeatsNote: z.boolean().optional(),
    weekday: z.int().min(1).max(7).nullable().optional().describe('1 is Monday. Null ends the schedule.'),
    time: cutOffTime.optional().describe('In the team’s time zone'),
  }),
  output: reply,
  async run({ input: { teamId, ...changes }, actor }) {
    if (changes.weekday) await requireMaySend(actor, teamId);
    await transaction(async (tx) => {
      await lockClientList(tx, teamId);
      const before = await settingsOf(tx, teamId);
      const { note = before.note, weekday = before.weekday, time = before.time } = changes;
      const isRescheduled = weekday !== before.weekday || (weekday !== null && time !== before.time);
      const data = {
        ...changes,
        ...(note !== before.note && { isNoteSent: false }),
        ...(isRescheduled && { handledUntil: now() }),
      };
      await tx.weeklyList.upsert({ where: { teamId }, create: { ...before, ...data }, update: data });
      if (!isRescheduled) return;
      const summary = weekday
        ? `Scheduled the weekly list for ${daysInWords([weekday])} at ${time}`
        : 'Ended the weekly list’s schedule';
      await audit(tx, teamId, 'clients', summary);
    });
    return viewList(teamId);
  },
});
