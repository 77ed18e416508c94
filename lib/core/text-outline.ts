import type { FontSet } from './fonts.ts';
import { Paragraph, type Line } from './paragraph.ts';

/** Gives a line of text as the data of an SVG path. */
export function outlineOf({ spans }: Line, left: number, baseline: number, size: number): string {
  let x = left;
  let outline = '';
  for (const { font, text } of spans) {
    const scale = size / font.unitsPerEm;
    const { glyphs, positions } = font.layout(text);
    for (const [index, { xOffset, yOffset, xAdvance }] of positions.entries()) {
      const path = glyphs[index]?.path.transform(scale, 0, 0, -scale, x + xOffset * scale, baseline - yOffset * scale);
      outline += path?.toSVG() ?? '';
      x += xAdvance * scale;
    }
  }
  return outline;
}

/** Sets text in bold on one line, leaving out any letter that no font has. */
export function boldLine(text: string, fonts: FontSet): Line {
  return new Paragraph(text, fonts, 700, '').wrap(Infinity)[0] ?? { spans: [], width: 0 };
}
