import type { ReactNode } from 'react';
import { shorten } from '#components/brand/fit-text.ts';
import type { FontSet, Weight } from '#lib/core/fonts.ts';
import { Paragraph } from '#lib/core/paragraph.ts';
import { outlineOf } from '#lib/core/text-outline.ts';

const MAX_LENGTH = 70;
/** A word wider than this many ems is broken, so that it cannot shrink the rest. */
const MAX_WORD_WIDTH = 11;
/** Marks reach this many ems above and below a line. */
const OVERHANG = 0.4;

interface OutlinedTextProps {
  text: string;
  fonts: FontSet;
  weight: Weight;
  colour: string;
  width: number;
  /** The text is set at `maxSize`, or smaller if it must be to fit this height. */
  height: number;
  maxSize: number;
  centred?: boolean;
}

/** Draws text as shapes. Next's picture renderer cannot join or reorder letters, and fetches the fonts that it lacks. */
export function OutlinedText(props: OutlinedTextProps): ReactNode {
  const { text, fonts, weight, colour, width, height, maxSize, centred } = props;
  const paragraph = new Paragraph(shorten(text, MAX_LENGTH), fonts, weight, '');
  const leading = weight === 700 && !/[\u0590-\u1fff]/.test(text) ? 1.08 : 1.3;
  let size = Math.min(maxSize, Math.floor(width / Math.min(paragraph.widestWord, MAX_WORD_WIDTH)));
  while (paragraph.wrap(width / size).length * leading * size > height) size *= 0.94;
  const lines = paragraph.wrap(width / size);
  const outlines = lines.map((line, index) => {
    const left = centred ? (width - line.width * size) / 2 : 0;
    return outlineOf(line, left, (OVERHANG + (index + 0.5) * leading + 0.36) * size, size);
  });
  const boxHeight = Math.ceil((lines.length * leading + 2 * OVERHANG) * size);
  const overhang = { marginTop: -OVERHANG * size, marginBottom: -OVERHANG * size };
  return (
    <svg width={width} height={boxHeight} viewBox={`0 0 ${width} ${boxHeight}`} style={overhang}>
      <path d={outlines.join('')} fill={colour} />
    </svg>
  );
}
