import { expect, it } from 'vitest';
import { areaProblem, postcodeProblem, tidyArea, tidyPostcode } from '#lib/core/postcodes.ts';

it.each([
  ['Y01 7HH', 'YO1 7HH'],
  ['S01 1AA', 'SO1 1AA'],
  ['s0143ja', 'SO14 3JA'],
  ['0X1 2JD', 'OX1 2JD'],
  ['1P1 1AA', 'IP1 1AA'],
  ['CRO 1AA', 'CR0 1AA'],
  ['LS1O 1AA', 'LS10 1AA'],
  ['BIO OAA', 'B10 0AA'],
  ['MI IAA', 'M1 1AA'],
  ['S10 2TN', 'S10 2TN'],
  ['ec1a1bb', 'EC1A 1BB'],
  ['W1A\u00a00AX\u200b', 'W1A 0AX'],
  ['ＢＴ１ ５ＧＳ', 'BT1 5GS'],
  ['L S 1, 4 A P', 'LS1 4AP'],
])('reads %s as %s', (typed, postcode) => {
  expect(tidyPostcode(typed)).toBe(postcode);
  expect(postcodeProblem(postcode)).toBeNull();
});

it.each(['', '90210', 'LS1 401', 'L01 1AA', 'LS1A 4AP', 'S0 1AA', 'QQ1 1AA', 'GX11 1AA', 'BF1 3AA', 'D02 X285'])(
  'refuses "%s"',
  (typed) => expect(postcodeProblem(tidyPostcode(typed))).toEqual(expect.any(String)),
);

it('takes an area or a district, and never reads Northern Ireland as north London', () => {
  const areas = ['y0', 'YO', 'cro', 'ec1', 'EC1A', 'ze'].map(tidyArea);
  expect(areas).toEqual(['YO', 'YO', 'CR0', 'EC1', 'EC1A', 'ZE']);
  expect(areas.filter(areaProblem)).toEqual([]);
  for (const wrong of ['NI', 'Leeds', 'LA1 1HS', '']) expect(areaProblem(tidyArea(wrong))).not.toBeNull();
});
