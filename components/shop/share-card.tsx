import { readFile } from 'node:fs/promises';
import { ImageResponse } from 'next/og';
import type { ReactNode } from 'react';
import { METALS, ORNAMENTS, SHAPES } from '#components/brand/clip-parts.ts';
import { fitText, LINE_HEIGHT, shorten } from '#components/brand/fit-text.ts';
import { CREAM, inkOn, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { pick } from '#components/ui/pick.ts';
import { fontFile } from '#lib/core/fonts.ts';

const MAX_LENGTH = 70;
const CLIP_SIZE = 500;
const TEXT_WIDTH = 540;
const IN_GEIST = /[ -~£·’À-ēĖ-īĮ-ķĹ-ľŁ-ňŊ-ōŐ-ž]/;

/** The renderer fetches a font for any character that its own lacks, so those lose their accent or are left out. */
function drawable(text: string): string {
  const letters = [...text].flatMap((letter) => (IN_GEIST.test(letter) ? letter : [...letter.normalize('NFKD')]));
  return shorten(letters.filter((letter) => IN_GEIST.test(letter)).join(''), MAX_LENGTH);
}

async function geist(weight: 500 | 700): Promise<{ name: string; data: Buffer; weight: 500 | 700 }> {
  const data = await readFile(/* turbopackIgnore: true */ fontFile(weight === 500 ? 'Medium' : 'Bold'));
  return { name: 'Geist', data, weight };
}

interface FittedProps {
  text: string;
  width: number;
  height: number;
  align: 'center' | 'flex-start';
}

function Fitted({ text, width, height, align }: FittedProps): ReactNode {
  const { lines, size } = fitText(text, width, height, 96);
  const type = { fontSize: size, fontWeight: 700, lineHeight: LINE_HEIGHT, letterSpacing: size * -0.03 };
  return (
    <div style={{ display: 'flex', flexDirection: 'column', alignItems: align, whiteSpace: 'nowrap', ...type }}>
      {lines.map((line, index) => (
        <div key={index}>{line}</div>
      ))}
    </div>
  );
}

/** The shape, metal and ornament of the same name's `PumpClip`, whose SVG text this renderer cannot draw. */
function Clip({ name, face }: { name: string; face: string }): ReactNode {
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
      <Fitted text={drawable(name)} width={290} height={160} align="center" />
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
export async function shareCard({ above, title, below, colour, clip = title }: ShareCard): Promise<Response> {
  const face = safeColour(colour);
  const fonts = await Promise.all([geist(500), geist(700)]);
  const page = { width: '100%', height: '100%', padding: 48, background: mix(face, STOUT, 0.84), color: CREAM };
  const small = { fontSize: 32, fontWeight: 500, opacity: 0.8, wordBreak: 'break-word' } as const;
  return new ImageResponse(
    <div style={{ display: 'flex', alignItems: 'center', gap: 56, ...page }}>
      <Clip name={clip} face={face} />
      <div style={{ display: 'flex', flexDirection: 'column', gap: 18, width: TEXT_WIDTH }}>
        <div style={small}>{drawable(above)}</div>
        <Fitted text={drawable(title)} width={TEXT_WIDTH} height={210} align="flex-start" />
        <div style={small}>{drawable(below)}</div>
        <div style={{ marginTop: 28, fontSize: 40, fontWeight: 700, letterSpacing: -1.5, color: '#f2a92c' }}>
          Brewski
        </div>
      </div>
    </div>,
    { width: 1200, height: 630, fonts, headers: { 'Cache-Control': 'public, max-age=3600' } },
  );
}
