import { expect, test } from 'vitest';
import { statementSuffix } from '#lib/payments/statement-descriptor.ts';
import { testApp } from '#tests/support/app.ts';
import { heldOrder } from '#tests/support/trade.ts';

const app = testApp();

test.each([
  ['Lantern Brewery', 'LANTERN BREWERY'],
  ['Bragdy Mŵs Piws', 'BRAGDY MWS PIWS'],
  ['Weißbräu Øl', 'WEISSBRAU OL'],
  ['Cafe\u0301 Ales', 'CAFE ALES'],
  ['O’Hara\'s <Best> "Ales"*\\', 'OHARAS BEST ALES'],
  ['Fell & Foss Co.', 'FELL & FOSS CO.'],
  ['Ζυθοποιία', 'ZYTHOPOIIA'],
  ['Пивоварня', 'PIVOVARNYA'],
  ['青岛啤酒', 'QINGDAOPIJIU'],
  ['1984', '1984 BREWERY'],
  ['1234567890123456789012 Ales', '12345678901234 BREWERY'],
  ['🍺 Hop🔥House 🇬🇧', 'HOP HOUSE'],
  ['🐝', 'BEE'],
  ['***', 'BREWERY'],
  ['...', 'BREWERY'],
  ['Northumberland Valley Brewing Company', 'NORTHUMBERLAND VALLEY'],
])('%s is %s on a card statement, and Stripe takes it', async (name, suffix) => {
  expect(statementSuffix(name)).toBe(suffix);
  const intent = { amount: 5000, currency: 'gbp', statement_descriptor_suffix: suffix };
  expect(await app.stripe.paymentIntents.create(intent)).toMatchObject(intent);
});

test('a name in any script gives a suffix within the rules', () => {
  for (let code = 0x20; code < 0x2_0000; code += 7) {
    const suffix = statementSuffix(String.fromCodePoint(code).repeat(30));
    if (!/^(?=.*[A-Z])[A-Z0-9&. -]{1,22}$/.test(suffix)) expect.fail(`U+${code.toString(16)} gives "${suffix}"`);
  }
});

test('an order’s charge carries the brewery’s name, with the platform as merchant of record', async () => {
  const { intentId } = await heldOrder(app, { name: 'Ζύθος Brewing' });
  expect(await app.stripe.paymentIntents.retrieve(intentId, { expand: ['latest_charge'] })).toMatchObject({
    on_behalf_of: null,
    latest_charge: { statement_descriptor_suffix: 'ZYTHOS BREWING' },
  });
});
