import { contrast, CREAM, inkOn, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { pick } from '#components/ui/pick.ts';
import type { Artwork } from './clip-artwork.ts';
import { SHAPES, type ClipShape } from './clip-parts.ts';
import { fitText, LINE_HEIGHT, shorten, textWidth } from './fit-text.ts';

export interface ClipWords {
  name: string;
  /** `#RRGGBB` */
  colour: string | null;
  /** The beer's style, such as "Best bitter". */
  style?: string | null;
  /** Per cent, such as 4.2. */
  abv?: number | null;
  brewery?: string | null;
}

export interface Caption {
  text: string;
  fontSize: number;
}

interface ClipDesign extends Omit<Artwork, 'id'> {
  plateInk: string;
  top?: Caption;
  bottom?: Caption;
  title: { ink: string; size: number; lines: { text: string; y: number; width: number }[] };
}

/** A longer name takes the room of the ornament and the ribbon. */
const LONG_NAME = 34;
/** This is the space after each letter of a caption, in ems. */
export const TRACKING = 0.12;

const tenths = (value: number): number => Math.round(value * 10) / 10;

/** Small spaced capitals that shrink to fit `width`. */
function caption(text: string, width: number): Caption {
  const capitals = shorten(text.toUpperCase(), 36);
  return { text: capitals, fontSize: tenths(Math.min(8, width / (textWidth(capitals) + capitals.length * TRACKING))) };
}

/** Decides a pump clip's colours and where its words go, for both the screen and print. */
export function designClip(
  { name, colour, style, abv, brewery }: ClipWords,
  shape: ClipShape = pick(SHAPES, name),
): ClipDesign {
  const face = safeColour(colour);
  const long = name.length > LONG_NAME;
  const dress = long ? 'plain' : pick(['plain', 'band', 'ribbon'] as const, `dress ${name}`);
  const ink = inkOn(face);
  const creamPlate = contrast(face, CREAM) > 2.4;
  const plateInk = creamPlate ? mix(face, STOUT, 0.6) : CREAM;
  const box =
    dress === 'plain'
      ? { width: shape.half * (long ? 1.34 : 1.5), height: long ? 66 : 52, middle: long ? -1 : 6, ink }
      : { width: shape.half * 1.76, height: 38, middle: 5, ink: plateInk };
  const cased = long || pick([true, false, false], `case ${name}`) ? name : name.toUpperCase();
  const { lines, size } = fitText(cased, box.width, box.height, Math.min(42, box.height * 0.85));
  const firstBaseline = box.middle + size * (0.35 - ((lines.length - 1) * LINE_HEIGHT) / 2);
  return {
    name,
    shape,
    face,
    ink,
    dress,
    plateInk,
    plate: creamPlate ? CREAM : mix(face, STOUT, 0.88),
    ornament: long ? null : brewery ? 'small' : 'large',
    top: brewery ? caption(brewery, shape.crownWidth) : undefined,
    bottom: style ? caption(style, 88) : undefined,
    strengthY: typeof abv === 'number' ? (style ? 60 : 54) : null,
    title: {
      ink: box.ink,
      size: tenths(size),
      lines: lines.map((text, index) => ({
        text,
        y: tenths(firstBaseline + index * size * LINE_HEIGHT),
        width: tenths(textWidth(text) * size),
      })),
    },
  };
}
