import { contrast, mix, STOUT } from '#components/ui/colour.ts';
import { pick } from '#components/ui/pick.ts';
import { METALS, ORNAMENTS, type ClipShape } from './clip-parts.ts';

export interface Artwork {
  /** Starts each id that it defines. The curve for the brewery's name is this and `t`. */
  id: string;
  /** Chooses the design, and is never written. */
  name: string;
  shape: ClipShape;
  face: string;
  ink: string;
  plate: string;
  dress: 'plain' | 'band' | 'ribbon';
  ornament: 'small' | 'large' | null;
  /** The middle of the plate that holds the strength. Without one, there is a flourish. */
  strengthY: number | null;
}

const ORNAMENT_PLACES = { small: 'translate(0 -38)scale(.92)', large: 'translate(0 -46)scale(1.2)' };
// A dashed stroke as wide as its circle makes a sunburst.
const RAYS = '<circle cy="5" r="60" stroke-width="120" stroke-dasharray="7.854"/>';
const STRIPES = '<path d="M-90 0H90" stroke-width="200" stroke-dasharray="1.5 3.5"/>';

function band(half: number, fill: string, trim: string, hasTails: boolean): string {
  const edge = half + 2;
  const tails = `M${edge - 3} -12h11l-5 23 5 23h-11ZM${3 - edge} -12h-11l5 23-5 23h11Z`;
  return [
    hasTails ? `<path d="${tails}" fill="${mix(fill, trim, 0.55)}"/>` : '',
    `<path d="M${2 - half} 29H${half - 2}v3H${2 - half}Z" opacity=".2"/>`,
    `<rect x="${-edge}" y="-19" width="${edge * 2}" height="48" rx="2" fill="${fill}" stroke="${trim}" stroke-width=".8"/>`,
    `<path d="M${-edge} -16H${edge}M${-edge} 26H${edge}" stroke="${trim}" stroke-width=".5"/>`,
  ].join('');
}

/**
 * All of a pump clip but its words, as SVG markup: as React elements, a page of them is most of the shop's rendering.
 * It is safe to insert because it holds no text of a user's, and its colours have been through `safeColour`.
 */
export function clipArtwork({ id, name, shape, face, ink, plate, dress, ornament, strengthY }: Artwork): string {
  const { outline, crown, half } = shape;
  const [shine, shade] = pick(METALS, `metal ${name}`);
  const isDark = contrast(ink, STOUT) > 4;
  const metal = [shade, shine, shade, shine, shade].map((stop, n) => `<stop offset="${n / 4}" stop-color="${stop}"/>`);
  const motif = pick(ORNAMENTS, `ornament ${name}`).map((path) => `<path d="${path}"/>`);
  return [
    `<defs><path id="${id}s" d="${outline}"/><path id="${id}t" d="${crown}"/>`,
    `<clipPath id="${id}c"><use href="#${id}s" transform="scale(.87)"/></clipPath>`,
    `<linearGradient id="${id}m" x2="1" y2="1">${metal.join('')}</linearGradient>`,
    `<radialGradient id="${id}f" cx=".4" cy=".25" r=".9"><stop stop-color="${mix(face, '#ffffff', isDark ? 0.05 : 0.2)}"/>`,
    `<stop offset="1" stop-color="${mix(face, STOUT, isDark ? 0.35 : 0.08)}"/></radialGradient></defs>`,
    `<use href="#${id}s" fill="url(#${id}m)" stroke="${shade}" stroke-width=".8"/>`,
    `<use href="#${id}s" transform="scale(.93)" fill="url(#${id}f)" stroke="${mix(shade, STOUT, 0.45)}"/>`,
    `<g clip-path="url(#${id}c)" fill="none" stroke="${isDark ? '#000' : '#fff'}" opacity=".13">`,
    `${pick([RAYS, STRIPES], `rays ${name}`)}</g>`,
    `<use href="#${id}s" transform="scale(.87)" fill="none" stroke="${ink}" stroke-width=".8" opacity=".65"/>`,
    ornament
      ? `<g transform="${ORNAMENT_PLACES[ornament]}" fill="${ink}" stroke="${face}" stroke-linejoin="round">${motif.join('')}</g>`
      : '',
    dress === 'plain' ? '' : band(half, plate, shade, dress === 'ribbon'),
    strengthY === null
      ? `<path d="M0 54l4 4-4 4-4-4ZM-22 57.5h14v1h-14ZM8 57.5h14v1H8Z" fill="${ink}"/>`
      : `<rect x="-20" y="${strengthY - 8}" width="40" height="16" rx="8" fill="${plate}"/>`,
  ].join('');
}
