// This markup is safe to insert: it holds no text of a user's, and its colours have been through `safeColour`.
import { contrast, CREAM, inkOn, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { hash, pick } from '#components/ui/pick.ts';
import { ORNAMENTS, SHAPES } from './clip-parts.ts';
import { SCENES, SCENES_BY_WORD } from './cover-scenes.ts';

export interface Identity {
  name: string;
  colour: string;
}

const GOLD = '#f2b544';

/** Draws a cover from a brewery's name and colour, for a box of 1200 × 400. */
export function coverArtwork({ name, colour }: Identity): string {
  const chosen = safeColour(colour);
  // A colour near white or black has no room on one side for its shades.
  const base =
    contrast(chosen, CREAM) < 1.6
      ? mix(chosen, STOUT, 0.25)
      : contrast(chosen, STOUT) < 1.5
        ? mix(chosen, CREAM, 0.18)
        : chosen;
  const palette = {
    deep: mix(base, STOUT, 0.58),
    dark: mix(base, STOUT, 0.3),
    base,
    light: mix(base, CREAM, 0.36),
    pale: mix(base, CREAM, 0.76),
    spark: contrast(base, GOLD) > 1.6 ? GOLD : CREAM,
  };
  const scene = SCENES_BY_WORD.find(([words]) => words.test(name))?.[1] ?? pick(SCENES, `scene ${name}`);
  let rolls = 0;
  return scene(palette, (from, to) => from + (hash(`${rolls++} ${name}`) % (to - from)));
}

/** Draws all of a brewery's crest but its initials, around the origin of a 200 × 200 box. */
export function crestArtwork({ name, colour }: Identity): string {
  const face = safeColour(colour);
  const ink = inkOn(face);
  const { outline } = pick(SHAPES, name);
  const motif = pick(ORNAMENTS, `ornament ${name}`).map((path) => `<path d="${path}"/>`);
  return [
    `<path d="${outline}" fill="${CREAM}" stroke="${mix(face, STOUT, 0.5)}" stroke-width="2"/>`,
    `<path d="${outline}" transform="scale(.91)" fill="${face}"/>`,
    `<path d="${outline}" transform="scale(.82)" fill="none" stroke="${ink}" stroke-width="2" opacity=".6"/>`,
    `<g transform="translate(0 -38)scale(1.35)" fill="${ink}" stroke="${face}">${motif.join('')}</g>`,
  ].join('');
}
