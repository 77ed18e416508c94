import sharp from 'sharp';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { renderHtml } from '#lib/core/mail/render.ts';
import { pruneOldRecords } from '#lib/operating/prune.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { plainPhoto } from '#tests/support/photo.ts';
import { refusalOf } from '#tests/support/refusal.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

let brewery, api, teamId;
beforeAll(async () => {
  brewery = await newBrewery(app);
  ({ api, teamId } = brewery);
});

const bytesOf = async (reply) => Buffer.from(await (await reply).arrayBuffer());

/** A bar of 300 × 100 in the middle of a clear square. */
async function logo(fill) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="900"><rect x="300" y="400" width="300" height="100" fill="${fill}"/></svg>`;
  return new File([await sharp(Buffer.from(svg)).png().toBuffer()], 'logo.png');
}
const storedLogo = async (image) => bytesOf(fetch((await api.uploadLogo({ teamId, image })).logoUrl));

it('keeps a logo’s shape and drops its margins', async () => {
  expect(await sharp(await storedLogo(await logo('#803'))).metadata()).toMatchObject({ width: 300, height: 100 });
  expect(await sharp(await storedLogo(await plainPhoto('red'))).metadata()).toMatchObject({ format: 'jpeg' });
});

it('puts a white logo on a dark ground, and refuses a blank one', async () => {
  const [cornerRed] = await sharp(await storedLogo(await logo('#fff')))
    .raw()
    .toBuffer();
  expect(cornerRed).toBeLessThan(50);
  expect((await refusalOf(api.uploadLogo({ teamId, image: await logo('none') }))).message).toContain('blank');
});

it('shows the logo and the cover in the shop until they are removed', async () => {
  await api.uploadLogo({ teamId, image: await logo('#083') });
  const urls = await api.uploadCover({ teamId, image: await plainPhoto() });
  expect(await sharp(await bytesOf(fetch(urls.coverUrl))).metadata()).toMatchObject({ width: 1800, height: 600 });
  const { settings } = await api.getSettings({ teamId });
  expect(settings).toMatchObject(urls);
  expect((await app.client().getBrewery({ slug: settings.slug })).team).toMatchObject(urls);
  await api.removeCover({ teamId });
  expect(await api.removeLogo({ teamId })).toEqual({ logoUrl: null, coverUrl: null });
});

it('prints the logo of its day on each document, for good, and heads the buyer’s emails with it', async () => {
  const [buyer, variant] = [await newUser(app), await brewery.sell()];
  async function paidOrderId() {
    const { orders } = await holdBasket(app, buyer, [[variant, 2]]);
    await api.acceptOrder({ orderId: orders[0].id });
    return orders[0].id;
  }
  const invoiceOf = (orderId) => bytesOf(api.getInvoice({ orderId }));
  await api.removeLogo({ teamId });
  const earlier = await paidOrderId();
  const plain = await invoiceOf(earlier);
  const first = await storedLogo(await logo('#038'));
  const orderId = await paidOrderId();
  const branded = await invoiceOf(orderId);
  expect(branded.includes(first)).toBe(true);

  const { content } = await db().mail.findFirstOrThrow({ where: { to: buyer.email }, orderBy: { id: 'desc' } });
  expect(content.letterhead.logoHash).toBeTruthy();
  expect(renderHtml(content, 'cid:logo')).toContain('<img src="cid:logo"');

  const unused = (await api.uploadLogo({ teamId, image: await logo('#444') })).logoUrl;
  const second = await storedLogo(await logo('#880'));
  expect((await bytesOf(api.getDeliveryNote({ orderId }))).includes(second)).toBe(true);
  await app.settle();
  setClockOffset(8 * DAY);
  await pruneOldRecords.run({});
  expect((await fetch(unused)).status).toBe(404);
  expect((await invoiceOf(orderId)).equals(branded)).toBe(true);
  expect((await invoiceOf(earlier)).equals(plain)).toBe(true);
});
