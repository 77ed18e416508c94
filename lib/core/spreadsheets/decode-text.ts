import { isUtf8 } from 'node:buffer';
import { quoted, unreadable } from './sheet.ts';

const SAVE_AS_UTF8 = 'Save it as “CSV UTF-8” or as an Excel workbook (.xlsx), and try again.';

// Text in another code page, read as Windows-1252, shows unassigned bytes, runs of accents or capitals inside words.
// Shift JIS shows florins, or quotes and dashes that alternate with accents.
const NOT_WESTERN = /[\x80-\x9F]|[^\0-\x7F\xA0£€‘’“”–—…•]{4}|[a-z][À-ÖØ-ÞŽŠŸŒˆ‡‰]|ƒ|(?:[‘’“”–—•][¡-ÿ]){2}/;
const UTF8_SEQUENCE = /[\xC2-\xC5][\x80-\xBF]|\xE2[\x80-\x84][\x80-\xBF]|^\xEF\xBB\xBF/;

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // UTF-16 without a byte-order mark is recognised by the zero in every other byte of Latin text.
  const start = bytes.subarray(0, 400);
  const isMostlyZero = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (isMostlyZero(1) === isMostlyZero(0)) return null;
  return isMostlyZero(1) ? 'utf-16le' : 'utf-16be';
}

function placeOf(text: string, index: number): string {
  const lines = text.slice(0, index).split(/\r\n|\r|\n/);
  const before = lines.at(-1)?.slice(-12) ?? '';
  const [after = ''] = text.slice(index, index + 12).split(/[\r\n]/);
  return `Row ${lines.length}, near ${quoted(before + after)}`;
}

function decodeWindows1252(bytes: Buffer): string {
  // Without `stream`, some versions of Node take a short cut through Latin-1, which lacks € and curly quotes.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  if (/[\0-\x08]/.test(text.slice(0, 1000))) {
    throw unreadable('This file is not a spreadsheet. Choose a CSV, TSV or Excel (.xlsx) file.');
  }
  if (UTF8_SEQUENCE.test(bytes.toString('latin1'))) {
    const damaged = bytes.toString('utf8');
    const place = placeOf(damaged, damaged.indexOf('\uFFFD'));
    throw unreadable(`${place}: the file mixes two text encodings, so some letters would be wrong. ${SAVE_AS_UTF8}`);
  }
  const odd = NOT_WESTERN.exec(text);
  if (odd) {
    const place = placeOf(text, odd.index);
    throw unreadable(`${place}: the file's text encoding is not UTF-8, UTF-16 or Windows-1252. ${SAVE_AS_UTF8}`);
  }
  return text;
}

/** Decodes UTF-8, UTF-16 or Windows-1252, and drops any byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (!order) return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeWindows1252(bytes);
  try {
    return new TextDecoder(order, { fatal: true }).decode(bytes);
  } catch {
    throw unreadable(`The file's UTF-16 text is damaged or cut short. ${SAVE_AS_UTF8}`);
  }
}
