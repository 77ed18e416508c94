// FUZZ_RUNS sets how many files are tried for each test, and FUZZ_SEED which ones.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findNewLines } from '#lib/bank/find-new-lines.ts';
import { matchLines } from '#lib/bank/match/match-lines.ts';
import { readStatement } from '#lib/bank/read/read-statement.ts';
import { AppError } from '#lib/core/errors.ts';
import { fileOf, WEEK, WRITE } from './statements.ts';

const options = { numRuns: Number(process.env.FUZZ_RUNS ?? 400), seed: Number(process.env.FUZZ_SEED ?? 1) };
const timeout = 60_000 + 50 * options.numRuns;

const PIECES = [
  ...'",;\t\n\r\0-+.()£€<>&/=\'\uFEFF\u202E',
  ...[
    '',
    '""',
    '1e309',
    '9'.repeat(30),
    '0.001',
    '31/02/2026',
    '00/00/0000',
    '9999-12-31',
    '13/13/13',
    'CR',
    'Total',
    'sep=;\n',
    '__proto__',
    'x'.repeat(5000),
  ],
  ...[
    '<STMTTRN>',
    '</STMTTRN>',
    '<TRNAMT>',
    '<DTPOSTED>',
    '</OFX>',
    '<![CDATA[',
    '<!--',
    '&#0;',
    '&#xD800;',
    '&#9999999;',
    '&constructor;',
    'PK\x03\x04',
  ],
];

const edit = fc.record({
  at: fc.nat(2000),
  remove: fc.oneof(fc.constant(0), fc.nat(12), fc.nat(400)),
  insert: fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...PIECES).map((piece) => Buffer.from(piece)) },
    fc.uint8Array({ maxLength: 6 }),
  ),
});

function damage(text, edits) {
  return edits.reduce((bytes, { at, remove, insert }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]);
  }, Buffer.from(text));
}

async function expectResultOrRefusal(bytes) {
  const statement = await readStatement(fileOf(bytes)).catch((error) => {
    if (!(error instanceof AppError)) throw error;
    expect(['invalid_input', 'too_large']).toContain(error.code);
    expect(error.message).toMatch(/^[A-Z][^]{10,500}\.$/);
    expect(error.message).not.toMatch(/undefined|NaN|\[object/);
  });
  if (!statement) return;
  for (const { date, amountMinor, text, payer, bankId } of statement.lines) {
    expect(new Date(date).toISOString().slice(0, 10)).toBe(date);
    expect(Number.isInteger(amountMinor) && amountMinor > 0 && amountMinor < 2 ** 31).toBe(true);
    for (const stored of [text, payer ?? '', bankId ?? '']) expect(stored).toMatch(/^[^\p{Cc}\p{Cs}]{0,300}$/u);
  }
  // Whatever was read can be matched, and adds nothing when it is read again.
  const { fresh } = findNewLines(statement, []);
  expect(matchLines(fresh, { invoices: [], clients: [], payers: [], receipts: [] })).toHaveLength(fresh.length);
  const stored = fresh.map((line) => ({
    ...statement,
    ...line,
    tableId: null,
    ofxId: null,
    [`${statement.format}Id`]: line.bankId,
  }));
  expect(findNewLines(statement, stored).fresh).toEqual([]);
}

test.each([
  ['CSV', Object.keys(WRITE).filter((bank) => !bank.startsWith('ofx'))],
  ['OFX', ['ofx1', 'ofx2']],
])('damaged %s gives a result or a clear refusal', { timeout }, async (_, banks) => {
  const files = fc.tuple(fc.constantFrom(...banks), fc.array(edit, { minLength: 1, maxLength: 4 }));
  await fc.assert(
    fc.asyncProperty(files, ([bank, edits]) => expectResultOrRefusal(damage(WRITE[bank](WEEK), edits))),
    options,
  );
});

test('any transactions are read back exactly, from every layout', { timeout }, async () => {
  const transaction = fc.record({
    date: fc
      .date({ min: new Date('2000-01-01'), max: new Date('2099-01-01'), noInvalidDate: true })
      .map((day) => day.toISOString().slice(0, 10)),
    minor: fc.integer({ min: -99_999_999, max: 99_999_999 }).filter(Boolean),
    payer: fc.stringMatching(/^[A-Z][A-Z&É ]{0,16}[0-9]$/),
    reference: fc.stringMatching(/^[A-Z0-9/ -]{0,18}$/),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(WRITE)),
      fc.array(transaction, { minLength: 1, maxLength: 5 }),
      async (bank, list) => {
        const { lines } = await readStatement(fileOf(WRITE[bank](list)));
        expect(lines.map(({ date, amountMinor }) => [date, amountMinor])).toEqual(
          list.filter(({ minor }) => minor > 0).map(({ date, minor }) => [date, minor]),
        );
      },
    ),
    options,
  );
});
