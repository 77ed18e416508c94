import { SHAPES } from '#components/brand/clip-parts.ts';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import { beerTraits, describeAllergens } from '#lib/catalog/traits.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import { caption, COLOURS, LEFT, Sheet, WIDTH } from '#lib/orders/documents/pdf/sheet.ts';
import { drawClip } from './draw-clip.ts';

const MM = 72 / 25.4;
const [ROUNDEL] = SHAPES;
const CLIP_MM = 110;
const BADGE_MM = 82;
const RULER_MM = 50;

/** The roundel fills 180 of the 200 units of a clip's box. */
const boxFor = (millimetres: number): number => (millimetres * MM * 200) / 180;

function drawRuler({ pdf }: Sheet, x: number, y: number): void {
  pdf.moveTo(x, y).lineTo(x + RULER_MM * MM, y);
  for (let at = 0; at <= RULER_MM; at += 10) pdf.moveTo(x + at * MM, y).lineTo(x + at * MM, y - 6);
  pdf.lineWidth(0.6).stroke(COLOURS.ink);
}

/** Draws an A4 page with a beer's clip for a hand pump and its badge for a keg font, each at the size that it is used. */
export async function drawClipSheet(beer: ShopBeer): Promise<Uint8Array<ArrayBuffer>> {
  const words = { ...beer, abv: beer.targetAbv, brewery: beer.team.name };
  const sheet = new Sheet('Pump clip', beer.team, now());
  // Otherwise most readers shrink the page to fit the printer's margins.
  const { ViewerPreferences } = (sheet.pdf as unknown as { _root: { data: { ViewerPreferences: { data: object } } } })
    ._root.data;
  Object.assign(ViewerPreferences.data, { PrintScaling: 'None' });

  const label = (text: string, y: number): void => {
    sheet.y = y;
    sheet.write([{ x: LEFT, width: WIDTH, runs: [caption(text)] }]);
  };
  label('For a hand pump', 40);
  await drawClip(sheet.pdf, words, { x: LEFT + WIDTH / 2, y: 232, size: boxFor(CLIP_MM) });
  label(`For a keg font: ${BADGE_MM} mm round`, 440);
  await drawClip(sheet.pdf, words, { x: LEFT + (BADGE_MM * MM) / 2, y: 585, size: boxFor(BADGE_MM), shape: ROUNDEL });

  const aside = { x: LEFT + 275, width: WIDTH - 275 };
  const traits = beerTraits(beer).join(' · ');
  sheet.y = 440;
  sheet.write([
    {
      ...aside,
      runs: [
        caption('For the back of the clip'),
        { text: beer.name, bold: true, size: 12, gap: 16 },
        { text: styleAndStrength(beer) },
        traits !== '' && { text: traits, bold: true, gap: 6 },
        { text: `Allergens: ${describeAllergens(beer)}`, gap: 6 },
      ],
    },
  ]);
  sheet.y = Math.max(sheet.y + 24, 690);
  drawRuler(sheet, aside.x, sheet.y);
  sheet.write([{ ...aside, runs: [caption(`Print on A4 at actual size. This line is then ${RULER_MM} mm long.`, 5)] }]);
  return sheet.finish();
}
