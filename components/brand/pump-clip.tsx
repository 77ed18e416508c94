'use client';

// It has no behaviour. As a server component, each clip's markup would be sent twice: in the page, and in its data.
import { useId, type ReactNode } from 'react';
import { hash } from '#components/ui/pick.ts';
import { clipArtwork } from './clip-artwork.ts';
import { designClip, TRACKING, type ClipWords } from './clip-design.ts';

export interface PumpClipProps extends ClipWords {
  /** Hides it from screen readers, for when the name is written beside it. */
  decorative?: boolean;
  className?: string;
}

/** A pump clip drawn from a beer's name and colour. The same name always gets the same design. */
export function PumpClip({ decorative, className, ...words }: PumpClipProps): ReactNode {
  const design = designClip(words);
  const { name, face, ink, plateInk, top, title, bottom, strengthY } = design;
  // Server renders each count `useId` from the start, so it is not unique alone once the user navigates.
  const id = useId() + hash(name + face).toString(36);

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
      <g dangerouslySetInnerHTML={{ __html: clipArtwork({ id, ...design }) }} />
      {top && (
        <text fill={ink} fontSize={top.fontSize} letterSpacing={`${TRACKING}em`}>
          <textPath href={`#${id}t`} startOffset="50%">
            {top.text}
          </textPath>
        </text>
      )}
      <g fill={title.ink} fontSize={title.size} fontWeight={800}>
        {title.lines.map(({ text, y, width }) => (
          <text key={y} y={y} textLength={width} lengthAdjust="spacingAndGlyphs">
            {text}
          </text>
        ))}
      </g>
      {bottom && (
        <text y={45} fill={ink} fontSize={bottom.fontSize} letterSpacing={`${TRACKING}em`}>
          {bottom.text}
        </text>
      )}
      {strengthY !== null && (
        <text y={strengthY + 3.7} fill={plateInk} fontSize={10.5} fontWeight={750}>{`${words.abv?.toFixed(1)}%`}</text>
      )}
    </svg>
  );
}
