import sharp from 'sharp';
import { uploadCover, uploadLogo } from '#lib/accounts/team-images.ts';
import { db } from '#lib/core/db.ts';
import { FontSet } from '#lib/core/fonts.ts';
import { boldLine, outlineOf } from '#lib/core/text-outline.ts';
import { ownerOf } from './act-as.ts';

type Write = (text: string, x: number, y: number, size: number, fill: string) => string;

const times = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');

function lantern(x: number, y: number, scale: number, metal: string): string {
  return `<g transform="translate(${x} ${y})scale(${scale})" fill="${metal}">
    <circle cy="-92" r="13" fill="none" stroke="${metal}" stroke-width="7"/><path d="M-52-44-14-80h28l38 36ZM-38 66h76v14h-76Z"/>
    <path d="M-43-40h86L32 64h-64Z" fill="#f6b73c" stroke="${metal}" stroke-width="8"/>
    <path d="M0-18C24 12 20 44 0 44S-24 12 0-18" fill="#fff6dc"/></g>`;
}

/** Each is 640 × 260. */
const LOGOS: Record<string, (write: Write) => string> = {
  lantern: (write) =>
    lantern(80, 140, 1.1, '#2a1c10') +
    write('Lantern', 165, 150, 104, '#2a1c10') +
    write('BREWERY · MANCHESTER', 171, 200, 30, '#b3620f'),
  'tarn-hollow': (write) =>
    `<circle cx="125" cy="130" r="115" fill="#1f5f5b"/><path d="M38 150 98 62l36 52 24-30 54 66Z" fill="#f4efe0"/>
    <path d="M55 172h140M80 194h90M108 216h34" stroke="#8fc7bd" stroke-width="9" stroke-linecap="round"/>` +
    write('TARN', 265, 120, 86, '#173f3c') +
    write('HOLLOW', 265, 202, 86, '#173f3c'),
  'nine-wells': () =>
    times(
      9,
      (index) =>
        `<circle cx="${235 + (index % 3) * 85}" cy="${45 + Math.floor(index / 3) * 85}" r="28" fill="${index === 4 ? '#f2b544' : 'none'}" stroke="#5b3758" stroke-width="16"/>`,
    ),
};

/** Each is 1800 × 600. */
const COVERS: Record<string, () => string> = {
  lantern: () =>
    `<pattern id="bricks" width="80" height="56" patternUnits="userSpaceOnUse"><path d="M0 0h80v56H0Z" fill="#3b2015"/>
      <path d="M0 1h80M0 29h80M20 0v28M60 28v28" stroke="#23120b" stroke-width="3"/></pattern>
    <radialGradient id="glow"><stop stop-color="#ffc65c"/><stop offset="1" stop-color="#c8741a" stop-opacity="0"/></radialGradient>
    <path d="M0 0h1800v600H0Z" fill="url(#bricks)"/>` +
    times(4, (index) => {
      const x = 225 + index * 450;
      return `<path d="M${x - 180} 620V320a180 180 0 0 1 360 0v300Z" fill="#1a0f09" stroke="#7a4322" stroke-width="26"/>
        <circle cx="${x}" cy="320" r="250" fill="url(#glow)" opacity=".8"/><path d="M${x - 2} 150h4v90h-4Z" fill="#1a0f09"/>${lantern(x, 320, 0.8, '#1a0f09')}`;
    }),
};

async function fileOf(width: number, height: number, markup: string): Promise<File> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${markup}</svg>`;
  return new File([new Uint8Array(await sharp(Buffer.from(svg)).png({ compressionLevel: 1 }).toBuffer())], 'drawn.png');
}

/** Some breweries have uploaded their own look. The rest show what is drawn for a brewery that has not. */
export async function seedImages(): Promise<void> {
  const fonts = new FontSet();
  const write: Write = (text, x, y, size, fill) =>
    `<path d="${outlineOf(boldLine(text, fonts), x, y, size)}" fill="${fill}"/>`;
  for (const [slug, drawLogo] of Object.entries(LOGOS)) {
    const [act, { id: teamId }] = await Promise.all([ownerOf(slug), db().team.findUniqueOrThrow({ where: { slug } })]);
    await act(uploadLogo, { teamId, image: await fileOf(640, 260, drawLogo(write)) });
    const cover = COVERS[slug]?.();
    if (cover) await act(uploadCover, { teamId, image: await fileOf(1800, 600, cover) });
  }
}
