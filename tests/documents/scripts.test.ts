import { expect, it } from 'vitest';
import { pagesOf } from '#tests/support/pdf.ts';
import { sampleInvoice } from './support.ts';

const fontsIn = (pdf) => [
  ...new Set(
    [
      ...Buffer.from(pdf)
        .toString('latin1')
        .matchAll(/\/FontName \/\w+\+(\S+)/g),
    ].map(([, name]) => name),
  ),
];

it.each([
  ['Greek', 'Ταβέρνα'],
  ['Cyrillic', 'Пивная Їжак Қазақ'],
  ['Chinese', '金龍酒家 饺子馆'],
  ['Japanese', 'すし処 鰯と鱒 ラーメン'],
  ['Korean', '서울 식당'],
  ['Vietnamese', 'Phở Việt Đặng'],
  ['Turkish', 'İstanbul Şöleni ığ'],
  ['Polish', 'Żółć Gęślą'],
  ['Arabic', 'مطعم حمص'],
  ['Hebrew', 'בית קפה'],
])('prints a name in %s that reads back the same', async (_script, name) => {
  const [page] = await pagesOf(await sampleInvoice([name], name));
  expect(page).toContain(`From ${name} 1 High Street`);
  expect(page).toContain(`Net ${name} 30 L keg`);
});

// These scripts join and reorder their letters, and the test's PDF reader gives back glyphs and not the typed text.
it.each([
  ['thai', 'ร้านน้ำผึ้ง'],
  ['arabic', 'لاہور کڑاہی'],
  ['devanagari', 'श्री कृष्ण किराना'],
  ['bengali', 'শ্রী রেস্তোরাঁ'],
  ['gurmukhi', 'ਸਿੰਘ ਢਾਬਾ'],
  ['gujarati', 'શ્રી મિઠાઈ'],
  ['tamil', 'ஸ்ரீ கோவில்'],
])('prints a name in %s with that font, and no other fallback', async (script, name) => {
  const pdf = await sampleInvoice([name], name);
  const fallbacks = fontsIn(pdf).filter((font) => !font.startsWith('Geist'));
  expect(fallbacks.sort()).toEqual([400, 600].map((weight) => `noto-sans-${script}-${script}-${weight}`));
  expect((await pagesOf(pdf))[0]).not.toMatch(/[?\0]/);
});

it('embeds no fallback font in an invoice that needs none', async () => {
  expect(fontsIn(await sampleInvoice(['Cwrw Tŷ Gŵyr'])).sort()).toEqual(['Geist-Regular', 'Geist-SemiBold']);
});

it('gives the same bytes each time, and wraps a long name that has no spaces', async () => {
  const name = '金龍酒家'.repeat(40);
  const pdf = await sampleInvoice([name], name);
  expect(await sampleInvoice([name], name)).toEqual(pdf);
  const pages = await pagesOf(pdf);
  expect(pages).toHaveLength(1);
  expect(pages[0].replaceAll(' ', '')).toContain(`From${name}`);
  expect(pages[0].split('From ')[1].indexOf(' ')).toBeLessThan(20);
});
