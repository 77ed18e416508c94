import { expect, it } from 'vitest';
import { FontSet } from '#lib/core/fonts.ts';
import { Paragraph } from '#lib/core/paragraph.ts';

const fonts = new FontSet();
const wrap = (text, ems = 100) => new Paragraph(text, fonts, 400).wrap(ems);
const textsOf = ({ spans }) => spans.map(({ text }) => text.trim()).filter(Boolean);
const fontsOf = (text) => new Set(wrap(text)[0].spans.map(({ font }) => font.postscriptName.replace(/(-\d+)+$/, '')));

it.each([
  ['a house number', '12 רחוב הרצל', ['רחוב הרצל', '12']],
  ['English within Hebrew', 'בית Ale קפה', ['קפה', 'Ale', 'בית']],
  ['Hebrew within English', 'The בית קפה Bar', ['The', 'בית קפה', 'Bar']],
  ['a sentence about a Hebrew name', 'שלום is not registered.', ['שלום', 'is not registered.']],
  ['brackets', 'בית (קפה)', ['(', 'קפה', ')', 'בית']],
  ['Arabic digits', 'مطعم ١٢٣', ['١', '٢', '٣', 'مطعم']],
  ['a typed override of direction', '\u202eabc Ταβ', ['abc', 'Ταβ']],
])('draws %s in order from the left', (_case, text, spans) => expect(textsOf(wrap(text)[0])).toEqual(spans));

it('puts the first words of right-to-left text on the first line', () => {
  expect(wrap('אחת שתיים שלוש ארבע', 5.5).map(textsOf)).toEqual([['אחת שתיים'], ['שלוש ארבע']]);
});

it('breaks Thai between words, and never between a letter and its marks', () => {
  expect(wrap('ร้านอาหารไทย', 3).map(textsOf)).toEqual([['ร้าน'], ['อาหาร'], ['ไทย']]);
  expect(wrap('ที่นี่', 0.1).map(textsOf)).toEqual([['ที่'], ['นี่']]);
});

it('keeps a Greek word in one font, and draws kanji beside kana as Japanese', () => {
  expect(fontsOf('λάμπα')).toEqual(new Set(['noto-sans-greek']));
  expect(fontsOf('直の骨')).toEqual(new Set(['noto-sans-jp']));
});

it('keeps a joiner that Urdu needs, and makes decorative letters plain', () => {
  expect(textsOf(wrap('خانه\u200cها')[0])).toEqual(['خانه\u200cها']);
  expect(textsOf(wrap('𝐇𝐨𝐩')[0])).toEqual(['Hop']);
});
