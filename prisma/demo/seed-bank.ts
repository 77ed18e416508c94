import { stringify } from 'csv-stringify/sync';
import { confirmBankLine } from '#lib/bank/confirm-line.ts';
import { setBankLineAside } from '#lib/bank/set-aside.ts';
import type { BankLineView } from '#lib/bank/schemas.ts';
import { uploadBankStatement } from '#lib/bank/upload-statement.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { paymentReferenceOf } from '#lib/receivables/terms.ts';
import type { Team } from '#prisma/client/client.ts';
import { ownerOf } from './act-as.ts';

type Payment = [date: string, payer: string, reference: string, amountMinor: number];

const STRIPE = 'Stripe Payments UK Ltd';

function starlingFile(name: string, payments: Payment[]): File {
  const rows = payments.map(([date, payer, reference, amountMinor]) => [
    ...[date.split('-').reverse().join('/'), payer.toUpperCase(), reference],
    ...['FASTER PAYMENT', (amountMinor / 100).toFixed(2)],
  ]);
  return new File([stringify([['Date', 'Counter Party', 'Reference', 'Type', 'Amount (GBP)'], ...rows])], name);
}

/** An earlier statement is matched to receipts that exist, and the latest one is left waiting, so no balance changes. */
async function seedStatements({ id: teamId, slug, timeZone }: Team): Promise<void> {
  const act = await ownerOf(slug);
  const today = dayOf(now(), timeZone);
  const upload = async (day: string, payments: Payment[]): Promise<BankLineView[]> =>
    (await act(uploadBankStatement, { teamId, file: starlingFile(`StarlingStatement_${day}.csv`, payments) })).lines;
  const entries = await db().accountEntry.findMany({
    where: { teamId, reversedBy: null },
    include: { client: true },
    orderBy: { sequence: 'desc' },
  });

  const receipts = entries.filter(({ kind, method }) => kind === 'receipt' && method === 'bank_transfer').slice(0, 8);
  const [payout, ...earlier] = await upload(addDays(today, -7), [
    [addDays(today, -9), STRIPE, 'STRIPE', 128_440],
    ...receipts.map(({ date, client, reference, amountMinor }): Payment => [
      date,
      client.name,
      reference ?? 'BEER',
      -amountMinor,
    ]),
  ]);
  if (payout) await act(setBankLineAside, { bankLineId: payout.id });
  for (const [index, line] of earlier.entries())
    await act(confirmBankLine, { bankLineId: line.id, receiptId: receipts[index]?.id });

  const open = entries
    .filter(({ kind, openMinor }) => kind === 'invoice' && openMinor > 0)
    .reverse()
    .slice(0, 6);
  const payments = open.map(({ date: issuedOn, client, reference: number, openMinor }, index): Payment => {
    const day = addDays(today, -(index % 4));
    const [date, reference] = [day > issuedOn ? day : issuedOn, paymentReferenceOf(number ?? '')];
    if (index === 1) return [date, client.name, reference, Math.ceil(openMinor / 2)];
    if (index === 3) return [date, 'R J Whitlock', 'BEER', openMinor];
    return [date, client.name, index === 2 ? 'KEGS' : reference, openMinor];
  });
  await upload(today, [
    ...payments,
    [addDays(today, -2), STRIPE, 'STRIPE', 96_215],
    [addDays(today, -3), 'HMRC VAT', 'REPAYMENT', 41_208],
  ]);
}

export async function seedBank(): Promise<void> {
  const where = { clients: { some: { orders: { some: { dueDate: { not: null } } } } }, bankStatements: { none: {} } };
  for (const team of await db().team.findMany({ where })) await seedStatements(team);
}
