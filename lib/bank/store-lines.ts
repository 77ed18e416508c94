import { randomUUID } from 'node:crypto';
import { addDays } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { selectList } from '#lib/core/select-list.ts';
import type { BankLine, BankStatement } from '#prisma/client/client.ts';
import { findNewLines, MAX_DRIFT_DAYS, type NewLine, type SeenLine, type Sorted } from './find-new-lines.ts';
import { MAX_STORED_LINES, MAX_WAITING_LINES } from './limits.ts';
import { strangerTest } from './match/payers.ts';
import type { Statement } from './read/statement.ts';

type PlannedLine = NewLine & { id: string; isSetAside: boolean };

export interface Plan extends Sorted {
  fresh: PlannedLine[];
}

const SEEN_FIELDS = selectList<SeenLine, { l: BankLine; s: BankStatement }>({
  id: 'l.id',
  date: 'l.date',
  amountMinor: 'l.amountMinor',
  text: 'l.text',
  account: 'l.account',
  tableId: 'l.tableId',
  ofxId: 'l.ofxId',
  format: 's.format',
  bank: 's.bank',
});

async function loadSeen(tx: Transaction, teamId: string, { lines }: Statement): Promise<SeenLine[]> {
  const days = [...new Set(lines.map(({ date }) => date))].sort();
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last) return [];
  return tx.$queryRaw`
    SELECT ${SEEN_FIELDS} FROM "BankLine" l JOIN "BankStatement" s ON s.id = l."statementId"
    WHERE l."teamId" = ${teamId}::uuid AND l.date BETWEEN ${addDays(first, -MAX_DRIFT_DAYS)} AND ${addDays(last, MAX_DRIFT_DAYS)}
      AND l."amountMinor" IN (SELECT unnest(${[...new Set(lines.map(({ amountMinor }) => amountMinor))]}::int[]))
    ORDER BY s."uploadedAt", l.id`;
}

/** Refuses to let more lines wait than can be matched quickly. */
export async function requireRoomToWait(tx: Transaction, teamId: string, more: number): Promise<void> {
  const waiting = await tx.bankLine.count({ where: { teamId, receiptId: null, setAsideAt: null } });
  if (more === 0 || waiting + more <= MAX_WAITING_LINES) return;
  throw new AppError(
    'limit_reached',
    `At most ${plural(MAX_WAITING_LINES, 'payment')} can be waiting. Confirm or set aside some first.`,
  );
}

/** Works out what a statement would add, and refuses it if there is no room. */
export async function planLines(tx: Transaction, teamId: string, statement: Statement): Promise<Plan> {
  const { fresh, identified } = findNewLines(statement, await loadSeen(tx, teamId, statement));
  const strangers = await tx.bankPayer.findMany({ where: { teamId, clientId: null }, select: { key: true } });
  const isFromStranger = strangerTest(strangers);
  const planned = fresh.map((line) => ({
    ...line,
    id: randomUUID(),
    isSetAside: line.isOwnMoney || isFromStranger(line),
  }));
  await requireRoomToWait(tx, teamId, planned.filter(({ isSetAside }) => !isSetAside).length);
  if ((await tx.bankLine.count({ where: { teamId } })) + planned.length > MAX_STORED_LINES) {
    throw new AppError(
      'limit_reached',
      `At most ${plural(MAX_STORED_LINES, 'payment')} can be kept. Remove some statements first.`,
    );
  }
  return { fresh: planned, identified };
}

/** The brewery's statements must be locked from before the plan was made. */
export async function storeLines(
  tx: Transaction,
  upload: Pick<BankStatement, 'teamId' | 'fileName' | 'format' | 'bank'>,
  { fresh, identified }: Plan,
): Promise<void> {
  if (identified.length > 0) {
    await tx.$executeRaw`
      UPDATE "BankLine" l SET account = n.account, "tableId" = n."tableId", "ofxId" = n."ofxId"
      FROM json_to_recordset(${JSON.stringify(identified)}::json) AS n(id uuid, account text, "tableId" text, "ofxId" text)
      WHERE l.id = n.id`;
  }
  if (fresh.length === 0) return;
  const { id, uploadedAt } = await tx.bankStatement.create({ data: { ...upload, uploadedAt: now() } });
  const isOfx = upload.format === 'ofx';
  await tx.$executeRaw`
    INSERT INTO "BankLine" (id, "teamId", "statementId", date, "amountMinor", text, payer, account, "tableId", "ofxId", "mayRepeat", "setAsideAt")
    SELECT id, ${upload.teamId}::uuid, ${id}::uuid, date, "amountMinor", text, payer, account,
      CASE WHEN NOT ${isOfx}::boolean THEN "bankId" END, CASE WHEN ${isOfx}::boolean THEN "bankId" END, "mayRepeat",
      CASE WHEN "isSetAside" THEN ${uploadedAt}::timestamptz END
    FROM json_to_recordset(${JSON.stringify(fresh)}::json) AS n(
      id uuid, date text, "amountMinor" int, text text, payer text, account text, "bankId" text, "mayRepeat" boolean, "isSetAside" boolean
    )`;
}
