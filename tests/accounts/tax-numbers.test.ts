import { expect, it } from 'vitest';
import { readAwrsNumber, readVatNumber } from '#components/settings/read-tax-numbers.ts';

function typed(name: string, text: string) {
  const data = new FormData();
  data.set(name, text);
  return data;
}
const vat = (text, stored = null) => readVatNumber(typed('vatNumber', text), stored);
const awrs = (text, stored = null) => readAwrsNumber(typed('awrsNumber', text), stored);

// The digits 1234567 weigh 112, so the older scheme's check is 82, and the newer one's 27.
it.each([
  ['123 4567 82', 'GB123456782'],
  ['gb-123.4567.27', 'GB123456727'],
  ['XI123456782', 'XI123456782'],
  ['GB 123 4567 82 OO1', 'GB123456782001'],
  ['', ''],
])('reads the VAT number "%s"', (text, number) => expect(vat(text)).toBe(number));

it.each([
  ['GB123456789', 'mistyped'],
  ['GB213456782', 'mistyped'],
  ['000000000', 'mistyped'],
  ['12345678', 'nine digits'],
  ['IE1234567T', 'nine digits'],
  ['pending', 'nine digits'],
])('refuses the VAT number %s', (text, reason) => expect(() => vat(text)).toThrow(reason));

it('tidies an AWRS number, and refuses anything else', () => {
  expect(awrs('xxaw OOO 0012 3456')).toBe('XXAW00000123456');
  expect(awrs('URN: XAAW-000-0012-3456')).toBe('XAAW00000123456');
  for (const text of ['XXAW0000012345', 'GB123456782', 'n/a']) expect(() => awrs(text)).toThrow('eleven digits');
});

it('saves what is already stored, whatever it is', () => {
  expect(vat('GB 123 4567 89', 'GB 123 4567 89')).toBe('GB 123 4567 89');
  expect(awrs('applied for', 'applied for')).toBe('applied for');
});
