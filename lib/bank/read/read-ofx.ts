import { MAX_STATEMENT_LINES } from '#lib/bank/limits.ts';
import { CellProblem, quoted, tooManyRows, unreadable } from '#lib/core/spreadsheets/sheet.ts';
import { readAmount } from './amounts.ts';
import { bankNamed } from './banks.ts';
import { isPounds, ONLY_POUNDS } from './currency.ts';
import { calendarDay } from './dates.ts';
import { cleanText, joinText, readAccount, readBankId, type Statement, type StatementLine } from './statement.ts';

// OFX 1 is SGML, whose values have no closing tags, and OFX 2 is XML. In both, a value is the text after an opening tag,
// so one scan of the tags reads either. An XML parser would refuse the first, and the bare "&" that banks put in both.

const TAG = /<(\/?)(?:\w{1,20}:)?([a-z][\w.]{0,40})(?:\s[^<>]{0,500})?\/?>/gi;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', pound: '£' };
const DAMAGED = 'Download the statement from the bank again.';

type Fields = Partial<Record<string, string>>;

interface Transaction {
  fields: Fields;
  account: string | null;
}

function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z]{2,5}));/gi,
    (whole, decimal?: string, hex?: string, name?: string) => {
      if (name) return ENTITIES[name.toLowerCase()] ?? whole;
      const code = decimal ? Number(decimal) : parseInt(hex ?? '', 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

/** Drops comments, and turns CDATA into ordinary text. One that is never closed takes the rest of the file with it. */
function withoutSections(text: string): string {
  return text.replace(/<!--.*?(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)/gs, (_, data: string = '') =>
    data.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );
}

function* tagsOf(text: string): Generator<{ name: string; value: string }> {
  let last: { name: string; end: number } | undefined;
  for (const tag of text.matchAll(TAG)) {
    if (last) yield { name: last.name, value: cleanText(decodeEntities(text.slice(last.end, tag.index).trim())) };
    last = { name: `${tag[1]}${tag[2]}`.toUpperCase(), end: tag.index + tag[0].length };
  }
  if (last) yield { name: last.name, value: '' };
}

/** Collects the file's transactions, and the first value of each tag that is outside them. */
function scan(text: string): { transactions: Transaction[]; outside: Fields } {
  const transactions: Transaction[] = [];
  const outside: Fields = {};
  let account: string | null = null;
  let open: Fields | undefined;
  for (const { name, value } of tagsOf(withoutSections(text))) {
    if (name === 'STMTTRN') {
      if (transactions.push({ fields: (open = {}), account }) > MAX_STATEMENT_LINES)
        throw tooManyRows(MAX_STATEMENT_LINES);
    } else if (name === '/STMTTRN' || name === '/BANKTRANLIST') open = undefined;
    else if (name === 'CURDEF' && value && !isPounds(value))
      throw unreadable(`This statement is in ${quoted(value)}. ${ONLY_POUNDS}`);
    else if (open && name === 'TRNAMT' && 'TRNAMT' in open)
      throw unreadable(`Transaction ${transactions.length} has two amounts. ${DAMAGED}`);
    else if (open) open[name] ??= value;
    else if (name === 'TRNAMT' && !('BANKTRANLISTP' in outside))
      throw unreadable(`The OFX file has an amount outside any transaction. ${DAMAGED}`);
    else if (name === 'ACCTID') account = readAccount(value);
    else outside[name] ??= value;
  }
  return { transactions, outside };
}

function readTransaction({ fields, account }: Transaction): StatementLine[] {
  // ORIGCURRENCY also holds a CURSYM, but there the amount has already been converted.
  if ('CURRENCY' in fields && fields.CURSYM && !isPounds(fields.CURSYM))
    throw new CellProblem(`it is in ${quoted(fields.CURSYM)}. ${ONLY_POUNDS}`);
  if (!fields.TRNAMT) throw new CellProblem(`it has no amount. ${DAMAGED}`);
  // OFX has no thousands separators, and allows either decimal mark and any number of noughts.
  const amountMinor = readAmount(fields.TRNAMT.replace(/(?<=[.,]\d\d)0+$/, ''), '.');
  if (amountMinor <= 0) return [];
  const [, year, month, day] = /^(\d{4})-?(\d\d)-?(\d\d)/.exec(fields.DTPOSTED ?? '') ?? [];
  const date = year && calendarDay(year, month, day);
  if (!date) throw new CellProblem(`${quoted(fields.DTPOSTED ?? '')} is not a date. ${DAMAGED}`);
  const text = joinText([fields.NAME, fields.EXTDNAME, fields.MEMO]);
  return [
    {
      date,
      amountMinor,
      text,
      payer: fields.NAME || null,
      bankId: readBankId(fields.FITID),
      account,
      isOwnMoney: false,
    },
  ];
}

/** Some banks give money out no sign, and leave it to the type. That shows as a file with no negative amount. */
function unsignedDebits(transactions: Transaction[]): Set<Transaction> {
  if (transactions.some(({ fields }) => fields.TRNAMT?.startsWith('-'))) return new Set();
  return new Set(transactions.filter(({ fields }) => /^(?:debit|directdebit|fee|srvchg)$/i.test(fields.TRNTYPE ?? '')));
}

export function readOfx(text: string): Statement {
  const { transactions, outside } = scan(text);
  if (!('/OFX' in outside)) throw unreadable(`The OFX file is cut short. ${DAMAGED}`);
  if (!('STMTRS' in outside || 'CCSTMTRS' in outside || transactions.length > 0)) {
    throw unreadable(`This OFX file holds no bank statement. ${DAMAGED}`);
  }
  const debits = unsignedDebits(transactions);
  const lines = transactions.flatMap((transaction, index) => {
    try {
      return debits.has(transaction) ? [] : readTransaction(transaction);
    } catch (error) {
      throw error instanceof CellProblem ? unreadable(`Transaction ${index + 1}: ${error.message}`) : error;
    }
  });
  const bank = outside.ORG ? bankNamed(outside.ORG) : null;
  return { format: 'ofx', bank, lines, passedOver: transactions.length - lines.length, notes: [] };
}
