export const LINE_HEIGHT = 1.02;

// Rough advances of bold Geist, in ems. SVG's `textLength` takes up the error, so nothing can overflow.
const ADVANCES: [RegExp, number][] = [
  [/[ iIjl.,:;'’!|]/, 0.28],
  [/[frt1()/-]/, 0.43],
  [/[MWmw%@]/, 0.94],
  [/[EFJLTZ]/, 0.61],
  [/[A-Z&]/, 0.71],
  [/[\u2e80-\u{10ffff}]/u, 1],
];

const advanceOf = (letter: string): number => ADVANCES.find(([kind]) => kind.test(letter))?.[1] ?? 0.6;
const ASCII_ADVANCES = Array.from({ length: 128 }, (_, code) => advanceOf(String.fromCharCode(code)));

export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) ems += ASCII_ADVANCES[letter.charCodeAt(0)] ?? advanceOf(letter);
  return ems;
}

export function shorten(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length
    ? `${letters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

function wrap(words: string[], ems: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(joined) <= ems) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** The line breaks that let `text` be set largest in a box, and that font size. */
export function fitText(
  text: string,
  width: number,
  height: number,
  maxSize: number,
): { lines: string[]; size: number } {
  // A word too long for any line is broken.
  const words: string[] = text.match(/\S{1,18}/gu) ?? [];
  let best = { lines: words, size: 0 };
  for (let ems = 2; ems <= 24; ems += 0.5) {
    const lines = wrap(words, ems);
    const size = Math.min(maxSize, width / Math.max(0, ...lines.map(textWidth)), height / (lines.length * LINE_HEIGHT));
    if (size >= best.size) best = { lines, size };
    if (lines.length <= 1) break;
  }
  return best;
}
