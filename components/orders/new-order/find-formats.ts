import type { OrderSheet, SheetFormat } from '#lib/clients/order-entry/schemas.ts';

const FILLERS = ['a', 'an', 'of', 'the', 'x'];
// A number before a unit is a size, as in "30 l keg" or "24 x 440".
const QUANTITY =
  /^([1-9]\d{0,2})(?:\s*[x×](?![a-z])\s*|\s+(?![x×]\s*\d))(?!\s*(?:l|litres?|ml|g|gal|gallons?|440|330|500)\b)/i;

function wordsOf(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '');
  return plain.match(/\p{L}+|\d+(?:\.\d+)?/gu) ?? [];
}

function hasAll(typed: string[], text: string): boolean {
  const words = wordsOf(text);
  return typed.every((one) => words.some((word) => word.startsWith(one) || one === `${word}s` || one === `${word}es`));
}

/** Splits "2 pale firkin" into a quantity and a search. The number of a beer such as "80 Shilling" is not a quantity. */
export function readEntry(text: string, formats: SheetFormat[]): { quantity?: number; search: string } {
  const typed = text.trimStart();
  const [counted, digits] = QUANTITY.exec(typed) ?? [];
  const start = wordsOf(typed).slice(0, 2).join(' ');
  if (
    !counted ||
    formats.some(({ beerName }) =>
      `${wordsOf(beerName).join(' ')} `.startsWith(start.includes(' ') ? start : `${start} `),
    )
  ) {
    return { search: typed.trim() };
  }
  return { quantity: Number(digits), search: typed.slice(counted.length).trim() };
}

/** Finds the formats that have every word. The client's usuals come first, then what is in stock, then matches by name. */
export function findFormats(
  { formats, usuals }: Pick<OrderSheet, 'formats' | 'usuals'>,
  search: string,
): SheetFormat[] {
  const typed = wordsOf(search).filter((word) => !FILLERS.includes(word));
  const rank = ({ variantId, available, beerName }: SheetFormat): number =>
    4 * (usuals.find((usual) => usual.variantId === variantId)?.timesOrdered ?? 0) +
    2 * Number(available > 0) +
    Number(typed.some((word) => hasAll([word], beerName)));
  return formats
    .filter((one) => !one.isArchived && hasAll(typed, `${one.beerName} ${one.format} ${one.otherNames}`))
    .sort((a, b) => rank(b) - rank(a));
}
