import { expect, test } from 'vitest';
import { safeNextPath } from '#components/account/landing.ts';

test('a path on this site is followed, with its query', () => {
  expect(safeNextPath('/beers?status=draft#top')).toBe('/beers?status=draft#top');
});

test('the router’s own parameter is left behind', () => {
  expect(safeNextPath('/shop/checkout?_rsc=1a2b')).toBe('/shop/checkout');
  expect(safeNextPath('/shop/orders?q=pale&_rsc=1a2b')).toBe('/shop/orders?q=pale');
});

test.each([
  'https://elsewhere.example',
  '//elsewhere.example',
  '/\\elsewhere.example',
  '/\t/elsewhere.example',
  '/.//elsewhere.example',
  '/beers/..//elsewhere.example',
  'javascript:alert(1)',
  '',
])('%j is not followed after signing in', (next) => {
  expect(safeNextPath(next)).toBeUndefined();
});
