import { describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { testApp } from '#tests/support/app.ts';
import { importingBrewery } from '#tests/support/spreadsheets.ts';

const app = testApp();
const HEAD = 'name,container,price,sku';

/** A brewery that sells each `[name, sku]` as a keg at £100, with no stock. */
async function selling(...beers) {
  const brewery = await importingBrewery(app);
  for (const [name, sku] of beers) {
    await brewery.api.updateVariant({ variantId: (await brewery.sell({ name, stock: 0 })).id, sku });
  }
  return brewery;
}
const line = (name, price, sku = '') => `${name},,,30 L keg,1,${price}.00,0,${sku}`;

describe('a name that is typed another way', () => {
  it.each([
    ["Tom's Mild", 'Tom’s Mild'],
    ['Tom’s Mild', "TOM'S MILD"],
    ["Tom's Mild", 'Toms Mild'],
    ["Tom's Mild", 'Tom´s Mild'],
    ['Half-Light', 'Half – Light'],
    ['Bière No. 2', 'Biere No 2'],
    ['Rum & Raisin', 'Rum and Raisin'],
  ])('updates %s from %s', async (name, typed) => {
    const { send, stored } = await selling([name]);
    expect(await send(`${HEAD}\n${typed},keg,90,`)).toMatchObject({ updated: 1, newBeers: 0 });
    expect(await stored()).toEqual([line(name, 90)]);
  });

  it('makes one new beer of two spellings, and two of different numbers', async () => {
    const { send } = await selling();
    const rows = ["Tom's,keg,90,", 'Tom’s,pin,50,', 'No 1.5,keg,90,', 'No 15,keg,90,'];
    expect(await send([HEAD, ...rows].join('\n'))).toMatchObject({ created: 4, newBeers: 3 });
  });

  it('keeps apart two beers that differ only so', async () => {
    const { send, stored } = await selling(['Rose'], ['Rosé']);
    await send(`${HEAD}\nRosé,keg,90,`);
    expect((await stored()).sort()).toEqual([line('Rose', 100), line('Rosé', 90)]);
    await expect(send(`${HEAD}\nRosè,keg,80,`)).rejects.toThrow('could be');
  });

  it('lets a SKU correct a spelling, but not curl an apostrophe', async () => {
    const { send, stored } = await selling(['Biere', 'B'], ["Tom's", 'T']);
    await send(`${HEAD}\nBière,keg,100,B\nTom’s,keg,100,T`);
    expect(await stored()).toEqual([line('Bière', 100, 'B'), line("Tom's", 100, 'T')]);
  });
});

describe('a SKU that a spreadsheet program has rewritten', () => {
  it.each([
    ['90.750', '90.75'],
    ['90.750', '"90,75"'],
    ['007', '7'],
    ['12E3', '1.20E+04'],
    ['5012345678900', '5.01235E+12'],
    ['12345678901234567', '12345678901234500'],
    ['1-12', '01-Dec'],
    ['1-12', 'Jan-12'],
    ['1-12', '01/12/2026'],
    ['1-12', '46357'],
    ['9/30', 'Sep-30'],
    ['MAR1', '01-Mar'],
    ['3-4-25', '03/04/2025'],
    ['HP-F', 'HP–F'],
  ])('keeps %s when it comes back as %s', async (sku, rewritten) => {
    const { send, stored } = await selling(['Heron', sku]);
    await send(`${HEAD}\nHeron,keg,90,${rewritten}`);
    expect(await stored()).toEqual([line('Heron', 90, sku)]);
    await send(`sku,price\n${rewritten},80`);
    expect(await stored()).toEqual([line('Heron', 80, sku)]);
  });

  it("keeps one that comes back as a workbook's date", async () => {
    const { send, stored } = await selling(['Heron', '1-12']);
    const date = { value: new Date('2026-12-01'), format: 'dd-mmm' };
    await send(await writeExcelFile([HEAD.split(','), ['Heron', 'keg', 90, date]]).toBuffer());
    expect(await stored()).toEqual([line('Heron', 90, '1-12')]);
  });

  it('never renames the beer whose SKU it has become', async () => {
    const { send, stored } = await selling(['Heron', '90.750'], ['Otter', '90.75']);
    await send(`${HEAD}\nHeron,keg,90,90.75`);
    expect(await stored()).toEqual([line('Heron', 90, '90.750'), line('Otter', 100, '90.75')]);
    await send(`${HEAD}\nHeron,keg,91,90.75\nOtter,keg,92,90.75`);
    await expect(send('sku,price\n90.75,5')).rejects.toThrow('“90.750”');
    await expect(send(`${HEAD}\nGrey Heron,keg,91,90.75`)).rejects.toThrow('“90.750”');
    expect(await stored()).toEqual([line('Heron', 91, '90.750'), line('Otter', 92, '90.75')]);
    expect(await send('sku,price\n90.750,70\n90.75,71')).toMatchObject({ updated: 2 });
  });

  it.each([
    ['Vole,keg,90,90.75', '“90.750”'],
    ['Heron,pin,90,90.75', '“90.750”'],
    ['Vole,keg,90,03-Feb', 'turned into a date'],
    ['Heron,keg,90,O', 'already have a beer'],
  ])('refuses %s', async (row, cause) => {
    const { send } = await selling(['Heron', '90.750'], ['Otter', 'O']);
    await expect(send(`${HEAD}\n${row}`)).rejects.toThrow(cause);
  });

  it('still takes a SKU that was changed on purpose', async () => {
    const { send, stored } = await selling(['Heron', '7'], ['Otter', '1-12']);
    await send(`${HEAD}\nHeron,keg,100,007\nOtter,keg,100,12-1`);
    expect(await stored()).toEqual([line('Heron', 100, '007'), line('Otter', 100, '12-1')]);
  });
});
