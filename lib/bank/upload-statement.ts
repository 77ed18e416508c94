import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { MINUTE } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { fileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import { tableInput, uploadTransport } from '#lib/core/spreadsheets/import-fields.ts';
import { loadLayouts, rememberLayout } from '#lib/core/spreadsheets/remembered-layouts.ts';
import { MAX_STATEMENT_BYTES } from './limits.ts';
import { lockStatements } from './locks.ts';
import { matchWaiting } from './match-waiting.ts';
import { presentSettled, presentWaiting, tallyOf } from './present.ts';
import { STATEMENT_TABLE } from './read/columns.ts';
import { DATE_ORDERS } from './read/dates.ts';
import { DATE_ORDER_KIND, describeStatementColumns, readStatement, type ReadStatement } from './read/read-statement.ts';
import { cleanText } from './read/statement.ts';
import { bankLine, tally } from './schemas.ts';
import { planLines, storeLines, type Plan } from './store-lines.ts';

const PREVIEW_LINES = 5;
/** This is longer than other transactions get, because a large statement may first have to wait for another. */
const TIME_LIMIT = 2 * MINUTE;

const fileInput = tableInput.extend({ file: z.file().max(MAX_STATEMENT_BYTES) });

const statementInput = fileInput.extend({
  dateOrder: z
    .enum(DATE_ORDERS)
    .meta({ id: 'DateOrder' })
    .optional()
    .describe('For dates such as 03/04/2026 from a bank that is not known. An upload remembers it.'),
});

const report = z.object({
  bank: z.string().nullable().describe('Null if the file does not show whose it is'),
  added: tally.describe('Money in that was not seen before'),
  seenBefore: z.int(),
  passedOver: z.int().describe('Money out, balances and pending payments, none of which is stored'),
  notes: z.array(z.string()),
});

export type StatementReport = z.output<typeof report>;

async function read(teamId: string, input: z.output<typeof statementInput>): Promise<ReadStatement> {
  const [layouts, dateLayouts] = await Promise.all(
    [STATEMENT_TABLE.kind, DATE_ORDER_KIND].map((kind) => loadLayouts(teamId, kind)),
  );
  return readStatement(input.file, { ...input, layouts, dateLayouts });
}

function reportOn({ bank, lines, passedOver, notes }: ReadStatement, { fresh }: Plan): StatementReport {
  return { bank, added: tallyOf(fresh), seenBefore: lines.length - fresh.length, passedOver, notes };
}

export const uploadBankStatement = defineOperation({
  route: 'POST /bank-statements',
  summary: 'Upload a bank statement, and match its payments in to invoices',
  description:
    'CSV, Excel or OFX in pounds, of up to 10 MB and 50,000 lines. Starling, Monzo, Tide, Barclays, Lloyds, NatWest and HSBC ' +
    'are known. Nothing is booked until a line is confirmed, and money out is not stored. If anything in the file cannot be ' +
    'read, nothing is stored. An issue whose path is `dateOrder` asks for that field.',
  transport: uploadTransport(statementInput, MAX_STATEMENT_BYTES),
  access: teamManager,
  input: statementInput,
  output: report.extend({
    lines: z.array(bankLine).describe("Money in that was not seen before, in the file's order"),
  }),
  async run({ input, team }) {
    const statement = await read(team.id, input);
    const { format, bank } = statement;
    const fileName = cleanText(input.file.name);
    const store = async (tx: Transaction): Promise<Plan> => {
      await lockStatements(tx, team.id);
      const plan = await planLines(tx, team.id, statement);
      await storeLines(tx, { teamId: team.id, fileName, format, bank }, plan);
      for (const layout of statement.layouts) await rememberLayout(tx, team.id, layout);
      if (plan.fresh.length > 0)
        await audit(tx, team.id, 'money', `Uploaded a bank statement with ${plural(plan.fresh.length, 'new payment')}`);
      return plan;
    };
    const plan = await db().$transaction(store, { timeout: TIME_LIMIT });
    if (plan.fresh.length === 0) return { ...reportOn(statement, plan), lines: [] };

    const { lines, clientNames } = await matchWaiting(db(), team.id);
    const waiting = new Map(lines.map((line) => [line.id, line]));
    const shown = plan.fresh.flatMap((line) => {
      const matched = waiting.get(line.id);
      return matched ? presentWaiting(matched, clientNames) : line.isSetAside ? presentSettled(line) : [];
    });
    return { ...reportOn(statement, plan), lines: shown };
  },
});

const preview = report.extend({
  isFamiliar: z.boolean().describe('It is OFX, from a known bank, or laid out as one that was chosen for before'),
  firstLines: z.array(z.object({ date: z.string(), amountMinor: z.int(), text: z.string() })),
});

export type StatementPreview = z.output<typeof preview>;

export const previewBankStatement = defineOperation({
  route: 'POST /bank-statements/preview',
  summary: 'Say what uploading a bank statement would add',
  description: 'Nothing is stored.',
  transport: uploadTransport(statementInput, MAX_STATEMENT_BYTES),
  access: teamManager,
  input: statementInput,
  output: preview,
  async run({ input, team }) {
    const statement = await read(team.id, input);
    const plan = await planLines(db(), team.id, statement);
    return {
      ...reportOn(statement, plan),
      isFamiliar: statement.isFamiliar,
      firstLines: plan.fresh.slice(0, PREVIEW_LINES),
    };
  },
});

export const readBankStatementColumns = defineOperation({
  route: 'POST /bank-statements/columns',
  summary: "List a bank statement's columns, and what an upload would take each to be",
  description: 'Nothing is stored. Correct it with the `columns` and `headingRow` of the upload.',
  transport: uploadTransport(fileInput, MAX_STATEMENT_BYTES),
  access: teamManager,
  input: fileInput,
  output: fileColumns,
  async run({ input, team }) {
    return describeStatementColumns(input.file, {
      ...input,
      layouts: await loadLayouts(team.id, STATEMENT_TABLE.kind),
    });
  },
});
