import { wordsOf } from '#lib/bank/words.ts';
import type { Books, Line } from './books.ts';
import { mentionsIn } from './references.ts';

type Named = Pick<Line, 'text' | 'payer'>;

const wordSet = (words: string): Set<string> => new Set(words.split(' '));

/** A bank and a brewery seldom agree on these parts of a name. */
const FILLERS = wordSet('the and ltd limited llp plc co company cic');
/** Without these, two names are alike. They are not the same: the Crown Inn is not the Crown Hotel. */
const KINDS_OF_BUSINESS = wordSet('inn inns pub pubs hotel bar tavern taverns tap taproom restaurant group trading');
/** Banks put these before a name. */
const PREAMBLE = wordSet(
  'faster payment payments receipt received fpi fp fps bgc bacs chaps cr credit giro transfer tfr from automated bill',
);
/** A text that starts with one of these says how the money came, and not who from. */
const ANONYMOUS = wordSet('cash cheque cheques chq deposit counter branch interest post bank ref reference');
const REFERENCE_WORD = /^(?:inv(?:oices?|s)?|ref|reference)(?:\d|$)/;

/** Banks keep 18 characters of a name, and the last may be a space. */
const CUT_LENGTH = 17;
const STEM_LENGTH = 8;
const MIN_KEY_LENGTH = 4;
const MAX_NAME_WORDS = 6;
const MAX_WORDS = 20;

const nameWords = (name: string): string[] => wordsOf(name).filter((word) => !FILLERS.has(word));
const openingOf = (name: string): string => nameWords(name).slice(0, 2).join('');
const coreOf = (words: string[]): string => words.filter((word) => !KINDS_OF_BUSINESS.has(word)).join('');

/** Returns the words that a line starts with, up to its reference. */
function leadingWords({ payer, text }: Named): string[] {
  const words = wordsOf(payer ?? text);
  const start = words.findIndex((word) => !PREAMBLE.has(word));
  const rest = start < 0 ? [] : words.slice(start);
  const end = rest.findIndex(
    (word, index) =>
      REFERENCE_WORD.test(word) || (payer === null && index > 0 && /\d/.test(word) && rest[index - 1] !== 'the'),
  );
  return rest.slice(0, end < 0 ? MAX_NAME_WORDS : Math.min(end, MAX_NAME_WORDS));
}

/** Gives a line's payer, with the key that they are remembered by. It is null where the line names nobody. */
export function payerOf(line: Named): { key: string; name: string } | null {
  const leading = leadingWords(line);
  const words = leading.filter((word) => !FILLERS.has(word));
  const isAnonymous =
    words.every((word) => ANONYMOUS.has(word) || PREAMBLE.has(word) || !/\p{L}/u.test(word)) ||
    (line.payer === null && ANONYMOUS.has(leading[0] ?? ''));
  if (isAnonymous) return null;
  const isWholePayer = line.payer !== null && wordsOf(line.payer).length === leading.length;
  return { key: words.join(''), name: (isWholePayer && line.payer) || leading.join(' ').toUpperCase() };
}

export const isStripePayout = (line: Named): boolean => leadingWords(line)[0] === 'stripe';

/** Builds the test for a line from a payer who is not a client. They may since have become one, if it names an invoice. */
export function strangerTest(strangers: { key: string }[]): (line: Named) => boolean {
  const keys = new Set(strangers.map(({ key }) => key));
  return (line) =>
    keys.size > 0 && keys.has(payerOf(line)?.key ?? '') && !mentionsIn(line.text).some(({ isLabelled }) => isLabelled);
}

export interface Payers {
  clientIds: string[];
  /** The name is the client's own or a remembered one, and not only like it. */
  isExact: boolean;
}

type Index<Value> = Map<string, Value[]>;

function add<Value>(index: Index<Value>, key: string, value: Value): void {
  const values = index.get(key);
  if (!values) index.set(key, [value]);
  else if (values.at(-1) !== value) values.push(value);
}

/** Builds the function that finds the clients whom a line could be from, by its payer's name. */
export function payerFinder({ clients, payers }: Pick<Books, 'clients' | 'payers'>): (line: Named) => Payers {
  const remembered: Index<string> = new Map();
  const byName: Index<string> = new Map();
  const byCore: Index<string> = new Map();
  const byStart: Index<string> = new Map();
  const byOpening: Index<string> = new Map();
  for (const { key, name, clientId } of payers) {
    add(remembered, key, clientId);
    add(byOpening, openingOf(name), clientId);
  }
  for (const { id, name, billingName } of clients) {
    for (const words of [name, billingName ?? ''].map(nameWords).filter(({ length }) => length > 0)) {
      const key = words.join('');
      add(byName, key, id);
      add(byCore, coreOf(words), id);
      for (let length = STEM_LENGTH; length < Math.min(key.length, 2 * CUT_LENGTH); length++)
        add(byStart, key.slice(0, length), id);
    }
  }

  /** Looks for a name anywhere in the text, and takes the longest. */
  function likeNames(text: string): string[] {
    const words = nameWords(text)
      .slice(0, MAX_WORDS)
      .filter((word) => !KINDS_OF_BUSINESS.has(word));
    let best: { key: string; ids: string[] } = { key: '', ids: [] };
    for (const start of words.keys()) {
      let key = '';
      for (const word of words.slice(start, start + MAX_NAME_WORDS)) {
        key += word;
        const ids =
          key.length >= MIN_KEY_LENGTH && key.length > best.key.length && (byCore.get(key) ?? remembered.get(key));
        if (ids) best = { key, ids };
      }
    }
    return best.ids;
  }

  return (line) => {
    const { key = '', name = '' } = payerOf(line) ?? {};
    const known = new Set([...(remembered.get(key) ?? []), ...(byName.get(key) ?? [])]);
    const longer = byStart.get(key) ?? [];
    const isCut = name.length >= CUT_LENGTH;
    // One client's whole name may be all that the bank kept of another's.
    if (known.size > 0) return { clientIds: [...new Set([...known, ...(isCut ? longer : [])])], isExact: true };
    if (longer.length > 0) return { clientIds: longer, isExact: isCut };
    // Where the bank runs the name and the reference together, only the first words stay the same.
    const startsAlike = key && line.payer === null ? byOpening.get(openingOf(name)) : undefined;
    return { clientIds: [...new Set(startsAlike ?? likeNames(line.text))], isExact: false };
  };
}
