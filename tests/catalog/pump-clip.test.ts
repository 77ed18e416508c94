import { expect, it } from 'vitest';
import { coverArtwork } from '#components/brand/brewery-artwork.ts';
import { drawClipSheet } from '#components/brand/print/draw-clip-sheet.ts';
import { textOf } from '#tests/support/pdf.ts';

const team = { name: 'Lantern Brewery', colour: '#C8741A' };
const beer = { team, style: 'Lager', targetAbv: 4.5, colour: '#2B4570', allergens: ['gluten'], isGlutenFree: true };

it.each(['Daybreak', '東京 🍺 بيرة'])('prints the clip of %s on A4, unscaled, with its allergens', async (name) => {
  const pdf = await drawClipSheet({ ...beer, name });
  const source = Buffer.from(pdf).toString('latin1');
  expect(source).toContain('/MediaBox [0 0 595.28 841.89]');
  expect(source).toContain('/PrintScaling /None');
  // The badge's box is ten ninths of 82 mm, at 300 dots an inch.
  expect(source).toContain('/Width 1076');
  expect(await textOf(pdf)).toMatch(/Gluten-free\s+Allergens: Made from cereals that contain\s+gluten/);
});

it('draws each brewery its own cover, the same every time', () => {
  const names = ['Tarn Hollow', 'High Tarn', 'Copper Quay', 'Smith & Sons', 'Jones & Daughters', '"><script>'];
  const covers = names.map((name) => coverArtwork({ ...team, name }));
  expect(new Set(covers).size).toBe(names.length);
  expect(covers.join()).not.toMatch(/script|NaN|undefined/);
  expect(coverArtwork({ ...team, name: names[0] })).toBe(covers[0]);
});
