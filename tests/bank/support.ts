import { db } from '#lib/core/db.ts';
import { CAFE, fileOf, WRITE } from './statements.ts';

/** Gives a brewery one more statement, waiting line and remembered payer, and returns their ids. */
export async function sampleBankRecords({ api, teamId }, number: number) {
  const payments = ['CAFE', 'BANK'].map((name) => ({ ...CAFE, payer: `${name} NO${number}` }));
  const { lines } = await api.uploadBankStatement({ teamId, file: fileOf(WRITE.starling(payments)) });
  await api.setBankLineAside({ bankLineId: lines[1].id, always: true });
  const line = await db().bankLine.findUnique({ where: { id: lines[0].id } });
  const payer = await db().bankPayer.findFirst({ where: { teamId } });
  return { bankLineId: line.id, bankStatementId: line.statementId, bankPayerId: payer.id };
}
