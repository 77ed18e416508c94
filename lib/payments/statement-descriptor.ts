import anyAscii from 'any-ascii';

const MAX_LENGTH = 22;
const FILLER = 'BREWERY';
const EMOJI = /[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Emoji_Modifier}]/gu;

/** Capital Latin letters, digits and the little punctuation that every bank prints. */
function printable(text: string): string {
  return anyAscii(text)
    .toUpperCase()
    .replace(/['`]/g, '')
    .replace(/[^A-Z0-9&.-]+/g, ' ')
    .trim();
}

/**
 * A brewery's name as it follows the platform's on a card statement. Stripe refuses the payment unless it is in
 * Latin characters, has a letter and is short enough. It cuts the name further if the two together are too long.
 */
export function statementSuffix(name: string): string {
  const words = printable(name.replace(EMOJI, ' '));
  // An emoji is spelled out only when it is all that there is.
  const suffix = (/[A-Z0-9]/.test(words) ? words : printable(name)).slice(0, MAX_LENGTH).trim();
  if (/[A-Z]/.test(suffix)) return suffix;
  const number = /\d/.test(suffix) ? suffix.slice(0, MAX_LENGTH - FILLER.length - 1).trim() : '';
  return `${number} ${FILLER}`.trim();
}
