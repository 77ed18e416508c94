import { ImageResponse } from 'next/og';
import type { ReactNode } from 'react';
import { METALS, ORNAMENTS, SHAPES } from '#components/brand/clip-parts.ts';
import { CREAM, inkOn, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { pick } from '#components/ui/pick.ts';
import { FontSet } from '#lib/core/fonts.ts';
import { OutlinedText } from './outlined-text.tsx';

const CLIP_SIZE = 500;
const TEXT_WIDTH = 540;

/** The shape, metal and ornament of the same name's `PumpClip`, whose SVG text this renderer cannot draw. */
function Clip({ name, face, fonts }: { name: string; face: string; fonts: FontSet }): ReactNode {
  const { outline } = pick(SHAPES, name);
  const [shine, shade] = pick(METALS, `metal ${name}`);
  const ink = inkOn(face);
  const size = { width: CLIP_SIZE, height: CLIP_SIZE };
  return (
    <div
      style={{ display: 'flex', alignItems: 'center', justifyContent: 'center', paddingTop: 30, color: ink, ...size }}
    >
      <svg viewBox="-100 -100 200 200" {...size} style={{ position: 'absolute', top: 0, left: 0 }}>
        <linearGradient id="metal" x2="1" y2="1">
          {[shade, shine, shade, shine, shade].map((stop, index) => (
            <stop key={index} offset={index / 4} stopColor={stop} />
          ))}
        </linearGradient>
        <path d={outline} fill="url(#metal)" />
        <path d={outline} transform="scale(.93)" fill={face} stroke={mix(shade, STOUT, 0.45)} />
        <path d={outline} transform="scale(.87)" fill="none" stroke={ink} strokeWidth={0.8} opacity={0.65} />
        {pick(ORNAMENTS, `ornament ${name}`).map((d) => (
          <path key={d} d={d} transform="translate(0 -46)scale(1.1)" fill={ink} stroke={face} />
        ))}
        <path d="M0 50l4 4-4 4-4-4ZM-22 53.5h14v1h-14ZM8 53.5h14v1H8Z" fill={ink} />
      </svg>
      <OutlinedText text={name} fonts={fonts} weight={700} colour={ink} width={290} height={160} maxSize={96} centred />
    </div>
  );
}

interface ShareCard {
  above: string;
  title: string;
  below: string;
  colour: string | null;
  /** What the pump clip says, if not the title. */
  clip?: string;
}

/** The picture that goes with a shared link. */
export function shareCard({ above, title, below, colour, clip = title }: ShareCard): Response {
  const face = safeColour(colour);
  const fonts = new FontSet();
  const page = { width: '100%', height: '100%', padding: 48, background: mix(face, STOUT, 0.84), color: CREAM };
  const large = { fonts, weight: 700, colour: CREAM, width: TEXT_WIDTH, height: 210, maxSize: 96 } as const;
  const small = { ...large, weight: 500, colour: mix(CREAM, page.background, 0.2), height: 126, maxSize: 32 } as const;
  return new ImageResponse(
    <div style={{ display: 'flex', alignItems: 'center', gap: 56, ...page }}>
      <Clip name={clip} face={face} fonts={fonts} />
      <div style={{ display: 'flex', flexDirection: 'column', gap: 18, width: TEXT_WIDTH }}>
        <OutlinedText {...small} text={above} />
        <OutlinedText {...large} text={title} />
        <OutlinedText {...small} text={below} />
        <div style={{ display: 'flex', marginTop: 28 }}>
          <OutlinedText {...large} text="Brewski" colour="#f2a92c" maxSize={40} />
        </div>
      </div>
    </div>,
    { width: 1200, height: 630, headers: { 'Cache-Control': 'public, max-age=3600' } },
  );
}
