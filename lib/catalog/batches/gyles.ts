import type { Transaction } from '#lib/core/db.ts';
import { fieldError, type AppError } from '#lib/core/errors.ts';

export const gyleTaken = (): AppError =>
  fieldError('gyle', 'This beer already has a batch with that gyle number.', 'duplicate');

/** Continues the numbering of the team's last batch in the same style, so "G-100" follows "G-099". */
export async function nextGyle(tx: Transaction, teamId: string): Promise<string> {
  const recent = await tx.batch.findMany({
    where: { beer: { teamId } },
    select: { gyle: true },
    orderBy: { id: 'desc' },
    take: 500,
  });
  const [, prefix = '', digits = '0'] = /^(.{0,30}?)(\d{1,9})\D*$/.exec(recent[0]?.gyle ?? '') ?? [];
  for (let number = Number(digits) + 1; ; number++) {
    const gyle = prefix + String(number).padStart(digits.length, '0');
    if (!recent.some((batch) => batch.gyle === gyle)) return gyle;
  }
}
