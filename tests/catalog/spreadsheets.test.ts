import { deflateRawSync } from 'node:zlib';
import writeExcelFile from 'write-excel-file/node';
import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { storeInZip } from '#lib/core/spreadsheets/zip.ts';
import { testApp } from '#tests/support/app.ts';
import { newStaff } from '#tests/support/people.ts';
import { importingBrewery } from '#tests/support/spreadsheets.ts';
import { paidOrder } from '#tests/support/trade.ts';

const app = testApp();
const HEAD = 'name,style,abv,container,pack size,price,stock,sku';
const CLEAN = `${HEAD}\r\nBière d’Or,Pale,4.8,9 gallon cask,1,1250.00,1200,B-9\r\n`;
const textOf = async (reply) => Buffer.from(await (await reply).arrayBuffer()).toString();
const workbook = (rows) => writeExcelFile(rows).toBuffer();

const brewery = () => importingBrewery(app);

describe('importing', () => {
  it.each([
    ['UTF-8 with a BOM', `\uFEFF${CLEAN}`],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1')],
    ['decimal commas', `${HEAD.replaceAll(',', ';')}\nBière d’Or;Pale;4,8;9g;1;1.250,00;1.200;B-9`],
    [
      'a title and units',
      'Prices\n\nSKU,Stock,Price (£),Container,ABV %,Style,Beer\n,,\nB-9,"1,200","£1,250.00",Firkin,4.8%,Pale,Bière d’Or\nTotal,1200',
    ],
    [
      'a workbook',
      workbook([
        HEAD.split(','),
        ['Bière d’Or', 'Pale', { value: 0.048, format: '0.0%' }, 'firkin', 1, 1250, 1200, 'B-9'],
      ]),
    ],
  ])('reads %s as the clean file', async (_, content) => {
    const { send, exported } = await brewery();
    expect(await send(await content)).toMatchObject({ created: 1, updated: 0 });
    expect(await exported()).toBe(`\uFEFF${CLEAN}`);
    expect(await send(await content)).toMatchObject({ created: 0, updated: 0 });
  });

  it.each([
    ['A,,,pin,1,1.250,1,', 'rows.4.price', 'ambiguous'],
    ['A,,0.048,pin,1,5,1,', 'rows.4.abv', '4.8%'],
    ['A,,,pin,1,£1,250.00,1,', 'rows.4', 'more cells'],
    ['A,,,tub,1,5,1,', 'rows.4.container', 'tub'],
    ['A,,,pin,1,,1,', 'rows.4.price', 'needs a price'],
    ['A,,,pin,1,5,-1,', 'rows.4.stock', 'negative'],
    ['A,,,pin,1,5,1,G', 'rows.4.sku', 'row 2'],
    ['Good,,5,pin,1,5,1,', 'rows.4.abv', 'disagrees'],
  ])('refuses %s and stores nothing', async (row, path, cause) => {
    const { send, exported } = await brewery();
    const issues = [{ path, message: expect.stringContaining(cause) }];
    await expect(send(`${HEAD}\nGood,,4,50l keg,1,90,1,G\n\n${row}`)).rejects.toMatchObject({ status: 400, issues });
    expect(await exported()).toBe(`\uFEFF${HEAD}\r\n`);
  });

  it.each([
    ['kana', '\x83\x4a\x83\x58\x83\x4e'],
    ['kanji', '\x94\xe1\x97\xde'],
  ])('refuses Shift JIS %s rather than garble it', async (_, name) => {
    const file = Buffer.from(`${HEAD}\n${name},,,pin,1,5,1,`, 'latin1');
    await expect((await brewery()).send(file)).rejects.toThrow('text encoding');
  });

  it('previews without storing, and leaves blank cells alone', async () => {
    const { send, exported } = await brewery();
    await send(CLEAN);
    const edit = `${HEAD}\n,,,,,99,,b-9\nNew,,,50l keg,,80,,`;
    const preview = await send(edit, { dryRun: true });
    expect(preview).toMatchObject({ created: 1, updated: 1, newContainers: ['50 L keg'] });
    expect(preview.changes[0].fields).toEqual([{ column: 'price', from: '£1,250.00', to: '£99.00' }]);
    expect(await exported()).toBe(`\uFEFF${CLEAN}`);
    await send(edit);
    expect(await exported()).toContain('1,99.00,1200,B-9\r\nNew,,,50 L keg,1,80.00,0,\r\n');
  });

  it('takes back its own export unchanged, with formulas, shared names and shared SKUs', async () => {
    const { api, sell, send, exported } = await brewery();
    for (const [stock, name] of ['=1+1', "'=1+1", '@home', 'Twin', 'Twin', 'A;  "b"'].entries()) {
      await api.updateVariant({ variantId: (await sell({ name, stock, targetAbv: 0.05 })).id, sku: '-1' });
    }
    const file = await exported();
    expect(file).toContain("\r\n'=1+1,");
    expect(await send(file)).toMatchObject({ created: 0, updated: 0, unchanged: 6 });
    await expect(send('sku,price\n-1,5')).rejects.toThrow('belongs to several');
  });

  it('imports once when sent twice at once, and exports across batches', async () => {
    const { send, exported } = await brewery();
    const file = [
      HEAD,
      ...Array.from({ length: 2100 }, (_, n) => `Beer ${n % 700},,,30l keg,${1 + (n % 3)},9,1,`),
    ].join('\n');
    const results = await Promise.all([send(file), send(file)]);
    expect(results.map(({ created }) => created).sort()).toEqual([0, 2100]);
    expect(await send(await exported())).toMatchObject({ created: 0, updated: 0, unchanged: 2100 });
  });

  it('refuses too many rows, and a workbook that unpacks to too much', async () => {
    const { send } = await brewery();
    await expect(send(HEAD + '\nA,,,pin,1,5,1,'.repeat(20_001))).rejects.toMatchObject({ status: 413 });
    const bomb = storeInZip(new Map([['xl/workbook.xml', deflateRawSync(Buffer.alloc(50_000_000))]]));
    // Marks its one file as deflated, while it still declares the packed size.
    bomb.writeUInt16LE(8, bomb.lastIndexOf('PK\x01\x02') + 10);
    await expect(send(bomb)).rejects.toMatchObject({ status: 413 });
  });

  it("takes a managed beer's stock only unchanged", async () => {
    const { sell, send, exported } = await brewery();
    await sell({ inventoryMode: 'managed', stock: 0 });
    const file = await exported();
    expect(await send(file.replace('100.00', '90'))).toMatchObject({ updated: 1 });
    await expect(send(file.replace('.00,0', '.00,5'))).rejects.toThrow('from batches');
  });

  it('lets a read-only member export but not import, and a stranger neither', async () => {
    const [{ teamId }, stranger] = [await brewery(), await brewery()];
    const { api } = await newStaff(app, teamId, 'member');
    await expect(api.importBeers({ teamId, file: new File([CLEAN], 'a') })).rejects.toMatchObject({ status: 403 });
    for (const name of ['exportBeers', 'exportOrders', 'exportLedger']) {
      expect((await api[name]({ teamId })).headers.get('content-disposition')).toMatch(/^attachment.*\.csv"$/);
      await expect(stranger.api[name]({ teamId })).rejects.toMatchObject({ status: 403 });
    }
  });
});

it("exports orders and the ledger by the team's days, with negative amounts as numbers", async () => {
  const {
    brewery: { api, teamId },
    orderId,
  } = await paidOrder(app);
  await app.settle();
  await db().order.update({ where: { id: orderId }, data: { placedAt: '2026-06-30T23:30:00Z', businessName: '=Inn' } });
  const july = await textOf(api.exportOrders({ teamId, from: '2026-07-01', to: '2026-07-01' }));
  expect(july).toMatch(/2026-07-01 00:30,paid,waiting,'=Inn,.*,360.00,360.00,0.00,17.20,/);
  expect(await textOf(api.exportOrders({ teamId, to: '2026-06-30' }))).not.toContain('Inn');
  expect(await textOf(api.exportLedger({ teamId }))).toMatch(/Platform fee,\d+,'=Inn,-17.20,/);
});

it('exports each order and ledger entry once, when more than a batch of them share a moment', async () => {
  const {
    brewery: { api, teamId },
    orderId,
  } = await paidOrder(app);
  const order = await db().order.findUniqueOrThrow({
    where: { id: orderId },
    omit: { id: true, number: true, searchText: true, soldAt: true },
  });
  const labels = Array.from({ length: 2000 }, (_, n) => `ROW-${n}`);
  const momentOf = (n) => new Date(n < 700 ? '2026-03-02T10:00:00Z' : '2026-03-01T10:00:00Z');
  await db().order.createMany({
    data: labels.map((purchaseOrder, n) => ({ ...order, purchaseOrder, placedAt: momentOf(n) })),
  });
  const entry = { paymentId: orderId, teamId, kind: 'refund', amountMinor: 1, breweryMinor: -1, platformMinor: 0 };
  await db().ledgerEntry.createMany({
    data: labels.map((stripeId, n) => ({ ...entry, stripeId, description: 'Refund', bookedAt: momentOf(n) })),
  });
  for (const name of ['exportOrders', 'exportLedger']) {
    const found = (await textOf(api[name]({ teamId, to: '2026-03-02' }))).match(/ROW-\d+/g);
    expect(found.slice(0, 1300).sort()).toEqual(labels.slice(700).sort());
    expect(found.slice(1300).sort()).toEqual(labels.slice(0, 700).sort());
  }
});
