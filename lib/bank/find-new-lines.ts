import { addDays } from '#lib/core/calendar.ts';
import type { Statement, StatementLine } from './read/statement.ts';
import { squash, wordsOf } from './words.ts';

/** What is stored of a line, for knowing it again. */
export interface SeenLine
  extends Pick<StatementLine, 'date' | 'amountMinor' | 'text' | 'account'>, Pick<Statement, 'format' | 'bank'> {
  id: string;
  /** A bank's ids differ between its formats, so a line can have one of each. */
  tableId: string | null;
  ofxId: string | null;
}

export interface NewLine extends StatementLine {
  /** An earlier line is so like this one that only a person can say whether they are two payments. */
  mayRepeat: boolean;
}

export interface Sorted {
  fresh: NewLine[];
  /** These are stored lines that this file gave an id or an account number for the first time. */
  identified: SeenLine[];
}

/** A line is compared with this many others of its day and amount, so that a contrived file cannot take minutes. */
const MAX_COMPARISONS = 100;
/** A bank may move a transaction by this many days between downloads, and keep its id. */
export const MAX_DRIFT_DAYS = 5;

const agree = (one: string | null, other: string | null): boolean => one === null || other === null || one === other;
const dayAndAmount = ({ date, amountMinor }: Pick<SeenLine, 'date' | 'amountMinor'>): string =>
  `${date} ${amountMinor}`;
const contentOf = (line: StatementLine | SeenLine): string => `${dayAndAmount(line)} ${squash(line.text)}`;

/** Says whether one text could be the other, reordered or cut short, as when a bank writes it once as CSV and once as OFX. */
function isAlike(one: string, other: string): boolean {
  // Words may be cut or run together, but a number must be the same, since it is often all that tells two invoices apart.
  const isWithin = (part: string, whole: string): boolean => {
    const [words, text, numbers] = [wordsOf(part), squash(whole), new Set(whole.match(/\d+/g))];
    return (
      words.length > 0 &&
      words.every((word) => text.includes(word)) &&
      (part.match(/\d+/g) ?? []).every((number) => numbers.has(number))
    );
  };
  return isWithin(one, other) || isWithin(other, one);
}

/** Drops a transaction that the file lists twice. An id that the file gives to different payments identifies nothing. */
function withTrueIds(lines: StatementLine[]): StatementLine[] {
  const keyOf = ({ account, bankId }: StatementLine): string => `${account} ${bankId}`;
  const groups = Map.groupBy(
    lines.filter(({ bankId }) => bankId),
    keyOf,
  );
  const shared = new Set(
    [...groups].filter(([, same]) => same.length > 1 && new Set(same.map(contentOf)).size > 1).map(([key]) => key),
  );
  return lines.flatMap((line) => {
    if (!line.bankId) return line;
    if (shared.has(keyOf(line))) return { ...line, bankId: null };
    return groups.get(keyOf(line))?.[0] === line ? line : [];
  });
}

/**
 * Finds the lines of a statement that were not seen before. Each stored line stands for at most one line of the file, so
 * a file with two identical payments, of which one is stored, gives one new line.
 */
export function findNewLines({ format, bank, lines }: Statement, stored: SeenLine[]): Sorted {
  const idField = format === 'ofx' ? 'ofxId' : 'tableId';
  const identified: SeenLine[] = [];
  const unpaired = new Set(stored);
  let rest = withTrueIds(lines);

  /** Pairs off lines that have the same key and pass the test. */
  function pair(
    keyOf: (line: StatementLine) => string | null,
    storedKeyOf: (line: SeenLine) => string | null,
    isSame: (line: StatementLine, seen: SeenLine) => boolean,
  ): void {
    const groups = Map.groupBy([...unpaired].reverse(), storedKeyOf);
    groups.delete(null);
    rest = rest.filter((line) => {
      const group = groups.get(keyOf(line)) ?? [];
      const seen = group
        .slice(-MAX_COMPARISONS)
        .findLast((one) => agree(bank, one.bank) && agree(line.account, one.account) && isSame(line, one));
      if (!seen) return true;
      group.splice(group.lastIndexOf(seen), 1);
      unpaired.delete(seen);
      if ((line.bankId && !seen[idField]) || (line.account && !seen.account)) {
        identified.push({ ...seen, [idField]: seen[idField] ?? line.bankId, account: seen.account ?? line.account });
      }
      return false;
    });
  }

  // Some banks number the transactions of each download from 1, so an id is not trusted alone.
  pair(
    (line) => line.bankId && `${line.amountMinor} ${line.bankId}`,
    (seen) => seen[idField] && `${seen.amountMinor} ${seen[idField]}`,
    (line, seen) =>
      line.date === seen.date ||
      (isAlike(line.text, seen.text) &&
        seen.date >= addDays(line.date, -MAX_DRIFT_DAYS) &&
        seen.date <= addDays(line.date, MAX_DRIFT_DAYS)),
  );
  const idsAgree = (line: StatementLine, seen: SeenLine): boolean => agree(line.bankId, seen[idField]);
  pair(contentOf, contentOf, idsAgree);
  pair(
    dayAndAmount,
    dayAndAmount,
    (line, seen) => seen.format !== format && idsAgree(line, seen) && isAlike(line.text, seen.text),
  );

  const left = Map.groupBy(unpaired, dayAndAmount);
  const leftOn = (line: StatementLine, days: number): SeenLine[] =>
    left.size === 0
      ? []
      : (left.get(dayAndAmount({ ...line, date: addDays(line.date, days) })) ?? []).slice(0, MAX_COMPARISONS);
  const isOtherFile = (seen: SeenLine): boolean => seen.format !== format || seen.bank !== bank;
  const mayBeSameAccount = (line: StatementLine, seen: SeenLine): boolean =>
    agree(bank, seen.bank) && agree(line.account, seen.account);
  const mayRepeat = (line: StatementLine): boolean =>
    leftOn(line, 0).some(
      (seen) => isAlike(line.text, seen.text) || (isOtherFile(seen) && mayBeSameAccount(line, seen)),
    ) || [...leftOn(line, -1), ...leftOn(line, 1)].some((seen) => isOtherFile(seen) && isAlike(line.text, seen.text));
  return { fresh: rest.map((line) => ({ ...line, mayRepeat: mayRepeat(line) })), identified };
}
