import { z } from 'zod';
import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { fromNow, HOUR, now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { settingsOf } from '#lib/weekly-list/settings.ts';
import type { WeeklyList } from '#prisma/client/client.ts';
import { WENT_OUT } from './allowance.ts';
import { lockMailings, startMailing } from './start-mailing.ts';

const MAX_HOURS_LATE = 24;
const HOURS_AFTER_ANOTHER = 24;

interface Slot {
  day: string;
  at: Date;
}

/** Gives the scheduled times on either side of now, or null if there is no schedule. */
export function slotsAround({ weekday, time }: WeeklyList, timeZone: string): { last: Slot; next: Slot } | null {
  if (weekday === null) return null;
  const [hour, minute] = time.split(':').map(Number);
  const today = dayOf(now(), timeZone);
  const latestDay = addDays(today, -((new Date(today).getUTCDay() + 7 - weekday) % 7));
  const slot = (weeks: number): Slot => {
    const day = addDays(latestDay, 7 * weeks);
    return { day, at: momentOf(day, timeZone, hour, minute) };
  };
  return slot(0).at <= now() ? { last: slot(0), next: slot(1) } : { last: slot(-1), next: slot(0) };
}

/** Only the latest time is ever due, so a site that was down for weeks sends one list at most. */
function dueSlot(settings: WeeklyList, timeZone: string): Slot | null {
  const last = slotsAround(settings, timeZone)?.last;
  return last && settings.handledUntil && last.at > settings.handledUntil ? last : null;
}

async function reasonToSkip(tx: Transaction, teamId: string, { at }: Slot): Promise<string | null> {
  if (at < fromNow(-MAX_HOURS_LATE * HOUR)) return 'The site was not running at the time.';
  const recent = { teamId, createdAt: { gt: fromNow(-HOURS_AFTER_ANOTHER * HOUR) }, ...WENT_OUT };
  return (await tx.mailing.count({ where: recent })) > 0 ? 'A list had gone out in the day before.' : null;
}

async function sendIfDue(tx: Transaction, teamId: string, timeZone: string): Promise<void> {
  await lockMailings(tx, teamId);
  const settings = await settingsOf(tx, teamId);
  const slot = dueSlot(settings, timeZone);
  if (!slot) return;
  await tx.weeklyList.update({ where: { teamId }, data: { handledUntil: now() } });
  const scheduled = { teamId, scheduledOn: slot.day };
  // A change of time or time zone can bring the same day round again. It gets another try only if it was skipped.
  await tx.mailing.deleteMany({ where: { ...scheduled, skippedReason: { not: null } } });
  if (await tx.mailing.count({ where: scheduled })) return;

  const note = settings.isNoteSent && !settings.repeatsNote ? null : settings.note;
  const obstacle = await reasonToSkip(tx, teamId, slot);
  const outcome = obstacle ? { obstacle } : await startMailing(tx, { ...scheduled, note });
  if ('obstacle' in outcome)
    await tx.mailing.createMany({ data: { ...scheduled, skippedReason: outcome.obstacle, createdAt: slot.at } });
}

export const sendScheduledLists = defineJob({
  name: 'send-scheduled-lists',
  schedule: '*/5 * * * *',
  payload: z.object({}),
  async run() {
    const schedules = await db().weeklyList.findMany({
      where: { weekday: { not: null } },
      include: { team: { select: { timeZone: true } } },
    });
    for (const { team, ...settings } of schedules) {
      if (!dueSlot(settings, team.timeZone)) continue;
      // One brewery's failure holds back no other's list, and is tried again on the next run.
      await transaction((tx) => sendIfDue(tx, settings.teamId, team.timeZone)).catch((err: unknown) =>
        log.error({ err, teamId: settings.teamId }, 'a scheduled list could not be started'),
      );
    }
  },
});
