import type { Transaction } from '#lib/core/db.ts';
import type { WeeklyList } from '#prisma/client/client.ts';

export async function settingsOf(tx: Transaction, teamId: string): Promise<WeeklyList> {
  const unset = { note: null, isNoteSent: false, repeatsNote: false, weekday: null, time: '09:00', handledUntil: null };
  return (await tx.weeklyList.findUnique({ where: { teamId } })) ?? { teamId, ...unset };
}
