'use client';

// It has no behaviour. As a server component, each clip's markup would be sent twice: in the page, and in its data.
import { useId, type ReactNode } from 'react';
import { contrast, CREAM, inkOn, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { hash, pick } from '#components/ui/pick.ts';
import { clipArtwork } from './clip-artwork.ts';
import { SHAPES } from './clip-parts.ts';
import { fitText, LINE_HEIGHT, shorten, textWidth } from './fit-text.ts';

export interface PumpClipProps {
  name: string;
  /** `#RRGGBB` */
  colour: string | null;
  /** The beer's style, such as "Best bitter". */
  style?: string | null;
  /** Per cent, such as 4.2. */
  abv?: number | null;
  brewery?: string | null;
  /** Hides it from screen readers, for when the name is written beside it. */
  decorative?: boolean;
  className?: string;
}

/** A longer name takes the room of the ornament and the ribbon. */
const LONG_NAME = 34;
const TRACKING = 0.12;

const tenths = (value: number): number => Math.round(value * 10) / 10;

/** Small spaced capitals that shrink to fit `width`. */
function caption(text: string, width: number): { text: string; fontSize: number } {
  const capitals = shorten(text.toUpperCase(), 36);
  return { text: capitals, fontSize: tenths(Math.min(8, width / (textWidth(capitals) + capitals.length * TRACKING))) };
}

function Name({
  text,
  width,
  height,
  middle,
  ink,
}: {
  text: string;
  width: number;
  height: number;
  middle: number;
  ink: string;
}): ReactNode {
  const { lines, size } = fitText(text, width, height, Math.min(42, height * 0.85));
  const firstBaseline = middle + size * (0.35 - ((lines.length - 1) * LINE_HEIGHT) / 2);
  return (
    <g fill={ink} fontSize={tenths(size)} fontWeight={800}>
      {lines.map((line, index) => (
        <text
          key={index}
          y={tenths(firstBaseline + index * size * LINE_HEIGHT)}
          textLength={tenths(textWidth(line) * size)}
          lengthAdjust="spacingAndGlyphs"
        >
          {line}
        </text>
      ))}
    </g>
  );
}

/** A pump clip drawn from a beer's name and colour. The same name always gets the same design. */
export function PumpClip({ name, colour, style, abv, brewery, decorative, className }: PumpClipProps): ReactNode {
  const face = safeColour(colour);
  // Server renders each count `useId` from the start, so it is not unique alone once the user navigates.
  const id = useId() + hash(name + face).toString(36);
  const shape = pick(SHAPES, name);
  const long = name.length > LONG_NAME;
  const dress = long ? 'plain' : pick(['plain', 'band', 'ribbon'] as const, `dress ${name}`);
  const ink = inkOn(face);
  const creamPlate = contrast(face, CREAM) > 2.4;
  const plate = creamPlate ? CREAM : mix(face, STOUT, 0.88);
  const plateInk = creamPlate ? mix(face, STOUT, 0.6) : CREAM;
  const top = brewery ? caption(brewery, shape.crownWidth) : undefined;
  const bottom = style ? caption(style, 88) : undefined;
  const ornament = long ? null : top ? 'small' : 'large';

  return (
    <svg
      viewBox="-100 -100 200 200"
      role="img"
      aria-label={`${name} pump clip`}
      aria-hidden={decorative}
      textAnchor="middle"
      fontWeight={650}
      textRendering="geometricPrecision"
      className={className}
      style={{ userSelect: 'none' }}
    >
      <g dangerouslySetInnerHTML={{ __html: clipArtwork({ id, name, face, ink, plate, dress, ornament }) }} />
      {top && (
        <text fill={ink} fontSize={top.fontSize} letterSpacing={`${TRACKING}em`}>
          <textPath href={`#${id}t`} startOffset="50%">
            {top.text}
          </textPath>
        </text>
      )}
      <Name
        text={long || pick([true, false, false], `case ${name}`) ? name : name.toUpperCase()}
        {...(dress === 'plain'
          ? { width: shape.half * (long ? 1.34 : 1.5), height: long ? 66 : 52, middle: long ? -1 : 6, ink }
          : { width: shape.half * 1.76, height: 38, middle: 5, ink: plateInk })}
      />
      {bottom && (
        <text y={45} fill={ink} fontSize={bottom.fontSize} letterSpacing={`${TRACKING}em`}>
          {bottom.text}
        </text>
      )}
      {typeof abv === 'number' ? (
        <g transform={`translate(0 ${bottom ? 60 : 54})`}>
          <rect x={-20} y={-8} width={40} height={16} rx={8} fill={plate} />
          <text y={3.7} fill={plateInk} fontSize={10.5} fontWeight={750}>{`${abv.toFixed(1)}%`}</text>
        </g>
      ) : (
        <path d="M0 54l4 4-4 4-4-4ZM-22 57.5h14v1h-14ZM8 57.5h14v1H8Z" fill={ink} />
      )}
    </svg>
  );
}
