import { expect, test } from 'vitest';
import { formatInSearch } from '#components/shop/format-in-search.ts';

test.each([
  ['pale ale in cask', { words: 'pale ale', format: 'cask' }],
  ['Keg lager', { words: 'lager', format: 'keg' }],
  ['hazy cans ipa', { words: 'hazy ipa', format: 'can' }],
  ['bottles', { words: '', format: 'bottle' }],
  ['american pale', undefined],
  ['candy', undefined],
])('the format in a search for %j', (search, expected) => {
  expect(formatInSearch(search)).toEqual(expected);
});
