'use client';

// It has no behaviour. As a server component, each clip's markup would be sent twice: in the page, and in its data.
import { useId, type ReactNode } from 'react';
import { contrast, CREAM, inkOn, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { hash, pick } from '#components/ui/pick.ts';
import { METALS, ORNAMENTS, SHAPES } from './clip-parts.ts';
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

function Ribbon({ half, fill, trim, tails }: { half: number; fill: string; trim: string; tails: boolean }): ReactNode {
  const edge = half + 2;
  return (
    <>
      {tails && (
        <path
          d={`M${edge - 3} -12h11l-5 23 5 23h-11ZM${3 - edge} -12h-11l5 23-5 23h11Z`}
          fill={mix(fill, trim, 0.55)}
        />
      )}
      <path d={`M${2 - half} 29H${half - 2}v3H${2 - half}Z`} opacity={0.2} />
      <rect x={-edge} y={-19} width={edge * 2} height={48} rx={2} fill={fill} stroke={trim} strokeWidth={0.8} />
      <path d={`M${-edge} -16H${edge}M${-edge} 26H${edge}`} stroke={trim} strokeWidth={0.5} />
    </>
  );
}

/** A pump clip drawn from a beer's name and colour. The same name always gets the same design. */
export function PumpClip({ name, colour, style, abv, brewery, decorative, className }: PumpClipProps): ReactNode {
  const face = safeColour(colour);
  // Server renders each count `useId` from the start, so it is not unique alone once the user navigates.
  const id = useId() + hash(name + face).toString(36);
  const shape = pick(SHAPES, name);
  const [shine, shade] = pick(METALS, `metal ${name}`);
  const long = name.length > LONG_NAME;
  const dress = long ? 'plain' : pick(['plain', 'band', 'ribbon'], `dress ${name}`);
  const ink = inkOn(face);
  const darkFace = contrast(ink, STOUT) > 4;
  const creamPlate = contrast(face, CREAM) > 2.4;
  const plate = creamPlate ? CREAM : mix(face, STOUT, 0.88);
  const plateInk = creamPlate ? mix(face, STOUT, 0.6) : CREAM;
  const top = brewery ? caption(brewery, shape.crownWidth) : undefined;
  const bottom = style ? caption(style, 88) : undefined;
  const outline = `#${id}s`;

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
      <defs>
        <path id={`${id}s`} d={shape.outline} />
        <path id={`${id}t`} d={shape.crown} />
        <clipPath id={`${id}c`}>
          <use href={outline} transform="scale(.87)" />
        </clipPath>
        <linearGradient id={`${id}m`} x2="1" y2="1">
          {[shade, shine, shade, shine, shade].map((stop, index) => (
            <stop key={index} offset={index / 4} stopColor={stop} />
          ))}
        </linearGradient>
        <radialGradient id={`${id}f`} cx=".4" cy=".25" r=".9">
          <stop stopColor={mix(face, '#ffffff', darkFace ? 0.05 : 0.2)} />
          <stop offset="1" stopColor={mix(face, STOUT, darkFace ? 0.35 : 0.08)} />
        </radialGradient>
      </defs>
      <use href={outline} fill={`url(#${id}m)`} stroke={shade} strokeWidth={0.8} />
      <use href={outline} transform="scale(.93)" fill={`url(#${id}f)`} stroke={mix(shade, STOUT, 0.45)} />
      {/* A dashed stroke as wide as its circle makes a sunburst. */}
      <g clipPath={`url(#${id}c)`} fill="none" stroke={darkFace ? '#000' : '#fff'} opacity={0.13}>
        {pick([true, false], `rays ${name}`) ? (
          <circle cy={5} r={60} strokeWidth={120} strokeDasharray={7.854} />
        ) : (
          <path d="M-90 0H90" strokeWidth={200} strokeDasharray="1.5 3.5" />
        )}
      </g>
      <use href={outline} transform="scale(.87)" fill="none" stroke={ink} strokeWidth={0.8} opacity={0.65} />
      {top && (
        <text fill={ink} fontSize={top.fontSize} letterSpacing={`${TRACKING}em`}>
          <textPath href={`#${id}t`} startOffset="50%">
            {top.text}
          </textPath>
        </text>
      )}
      {!long && (
        <g
          transform={top ? 'translate(0 -38)scale(.92)' : 'translate(0 -46)scale(1.2)'}
          fill={ink}
          stroke={face}
          strokeLinejoin="round"
        >
          {pick(ORNAMENTS, `ornament ${name}`).map((d) => (
            <path key={d} d={d} />
          ))}
        </g>
      )}
      {dress !== 'plain' && <Ribbon half={shape.half} fill={plate} trim={shade} tails={dress === 'ribbon'} />}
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
