import { DAY_WORD } from '#lib/assistant/days.ts';

interface SaidLine {
  quantity?: number;
  beer: string;
  format?: string;
}

interface SaidOrder {
  client?: string;
  day?: string;
  lines?: SaidLine[];
  repeatLast?: true;
}

const NUMBERS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
const SIZE = String.raw`\d+(?:\.\d+)? ?(?:l|ltrs?|litres?|ml|g|gal|gallons?)\b`;
const KIND = '(?:firkin|pin|nine|kil|kilderkin|cask|(?:key|poly)? ?keg|case|tray|slab|can|bottle|barrel)s?|box(?:es)?';
const FORMAT = String.raw`(?:${SIZE} )?(?:${KIND})(?: of (?:cans|bottles))?|${SIZE}`;
const COUNT = String.raw`(?!${SIZE})(\d{1,3}|an?|a couple of|${NUMBERS.join('|')})(?: ?[x×] ?| )`;

const QUANTITY = new RegExp(`^${COUNT}(?!couple)`, 'i');
const FORMAT_FIRST = new RegExp(`^(${FORMAT}) (?:of )?(.+)$`, 'i');
const FORMAT_LAST = new RegExp(`^(.+?) (?:in )?(${FORMAT})$`, 'i');
// "And" parts two lines only before a quantity, so that a beer called Black and Tan stays whole.
const BETWEEN_LINES = new RegExp(
  String.raw`[,;] ?(?:and )?| (?:and|plus|&|\+) (?=${COUNT.replace('(\\d', '(?:\\d')})`,
  'i',
);
// A day is read only at the end, and "the Rising Sun" ends with a pub's name.
const ENDS_WITH_DAY = new RegExp(`(?:, ?| (?:on|for|by) | (?!sun$))((?:next |this )?${DAY_WORD.source})$`, 'i');
const GREETING =
  /^(?:(?:hi|hello|hiya|morning)\b[,!. ]*)?(?:(?:(?:can|could) (?:we|i) (?:have|get)|we(?:['’]d| would) like|send) )?/i;
const NEW_ORDER =
  /^(?:(?:(?:create|add|make|start|take|enter|place|open)(?: an?)?(?: new)?|new)(?: phone)? order|order(?= for ))(?: (?:for|from) ([^:]+))?(?:: ?(.+))?$/i;
const REPEAT = /^(?:same (?:again|as last (?:time|week))|repeat (?:the )?(?:last )?order) for (.+)$/i;

export function readLine(text: string): SaidLine {
  const count = QUANTITY.exec(text)?.[1]?.toLowerCase();
  const rest = text.replace(QUANTITY, '').replace(/^of /i, '');
  const [first, last] = [FORMAT_FIRST.exec(rest), FORMAT_LAST.exec(rest)];
  const quantity = count && (Number(count) || NUMBERS.indexOf(count) + 1 || (count.includes('couple') ? 2 : 1));
  return { quantity: quantity || undefined, beer: first?.[2] ?? last?.[1] ?? rest, format: first?.[1] ?? last?.[2] };
}

const readLines = (text: string): SaidLine[] =>
  text
    .split(BETWEEN_LINES)
    .map((part) => part.trim())
    .filter(Boolean)
    .map(readLine);

/**
 * Reads a plainly worded order with no model, such as "new order for the Packhorse" or "2 firkins of pale for the
 * Packhorse, Thursday". It gives undefined for anything else.
 */
export function readOrderMessage(message: string): SaidOrder | undefined {
  const day = ENDS_WITH_DAY.exec(message)?.[1];
  const text = message.replace(ENDS_WITH_DAY, '').replace(GREETING, '').replace(/,$/, '');
  const regular = REPEAT.exec(text)?.[1];
  if (regular) return { client: regular, day, repeatLast: true };
  const asked = NEW_ORDER.exec(text);
  if (asked) return { client: asked[1], day, lines: readLines(asked[2] ?? '') };
  const [, goods = text, client] = /^(.+) for (.+)$/i.exec(text) ?? [];
  const lines = readLines(goods.replace(/,? please$/i, ''));
  const isOrder = lines[0]?.quantity && lines.some(({ format }) => format);
  return isOrder ? { client, day, lines } : undefined;
}
