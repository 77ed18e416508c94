const CODES = new Set(Intl.supportedValuesOf('currency'));
/** These are codes of currencies, but in a statement they are far more likely to be words. */
const WORDS = new Set(['ALL', 'TOP', 'TRY', 'CUP', 'GEL', 'MAD', 'PEN', 'SOS', 'BOB']);

/** Returns the symbol or code of a currency other than pounds, if the text has one. */
export function otherCurrencyIn(text: string): string | undefined {
  const marks = text.match(/(?![£￡])\p{Sc}|(?<![a-z])(?:[a-z]{3}|euros?|dollars?)(?![a-z])/giu) ?? [];
  return marks
    .map((mark) => mark.toUpperCase())
    .find((mark) => mark.length !== 3 || (mark !== 'GBP' && CODES.has(mark) && !WORDS.has(mark)));
}

export const isPounds = (currency: string): boolean =>
  /^(?:gbp|£|826|(?:british )?pounds?(?: sterling)?|sterling)$/i.test(currency);

export const ONLY_POUNDS = 'Only a statement in pounds (GBP) can be read, because invoices are in that currency.';
