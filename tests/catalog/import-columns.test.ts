import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { importingBrewery } from '#tests/support/spreadsheets.ts';

const app = testApp();
const brewery = () => importingBrewery(app);
const refusal = (path, cause) => ({ status: 400, issues: [{ path, message: expect.stringContaining(cause) }] });

describe('a list with a column for each format', () => {
  const LIST = [
    'Spring prices,,,,,',
    'Prices do not include VAT,,,,,',
    'Beer,Style,ABV,Pin,50L Keg (£),12 x 500ml bottles',
    'Heron,Mild,3.4%,£48,n/a,',
    'SPECIALS,,,,,',
    'Otter,IPA,5.5%,-,£171.50,£27.60',
  ].join('\n');

  it('makes a format for each price, and leaves stock alone', async () => {
    const { send, stored } = await brewery();
    await send('name,container,price,stock\nHeron,pin,40,7');
    const result = await send(LIST);
    expect(result).toMatchObject({ created: 2, updated: 1, newBeers: 1, ignoredColumns: [] });
    expect(result.notes).toEqual(['Rows with no price in any format, not imported: 5.']);
    expect(await stored()).toEqual([
      'Heron,Mild,3.4,4.5 gallon cask,1,48.00,7,',
      'Otter,IPA,5.5,50 L keg,1,171.50,0,',
      'Otter,IPA,5.5,500 ml bottle,12,27.60,0,',
    ]);
    expect(await send(LIST)).toMatchObject({ created: 0, updated: 0, unchanged: 3 });
  });

  it("pairs a format's stock with its price, and prefers the price before VAT", async () => {
    const { send, stored } = await brewery();
    const file = 'Code,Beer,Firkin ex VAT,Firkin inc VAT,9g cask stock,Keg price\nH,Heron,80,96,4,£0.00';
    expect(await send(file)).toMatchObject({ ignoredColumns: ['Code', 'Firkin inc VAT'] });
    expect(await stored()).toEqual(['Heron,,,9 gallon cask,1,80.00,4,']);
  });

  it.each([
    ['Beer,Firkin,Keg\nHeron,80,POA', 'rows.2.price', 'under “Keg”, “POA”'],
    ['Beer,Firkin,Keg\nHeron,80,3', 'rows.2.price', 'could be a count'],
    ['Beer,Firkin,Cans\nHeron,80,44', 'file', 'how many are in a pack'],
    ['Beer,Firkin\nHeron,80\nBeer,50l keg\nOtter,150', 'file', 'Row 3 starts a second table'],
    ['Beer,Firkin (€),Keg (€)\nHeron,80,90', 'file', 'not in pounds'],
  ])('refuses %j', async (file, path, cause) => {
    await expect((await brewery()).send(file)).rejects.toMatchObject(refusal(path, cause));
  });

  it('is not assumed of a list that has a price column', async () => {
    const { send } = await brewery();
    expect(await send('name,container,price,Keg\nHeron,pin,48,yes')).toMatchObject({ ignoredColumns: ['Keg'] });
  });
});

describe('headings and cells', () => {
  it.each([
    ['Item name,Size,Net price,Qty\nOtter,50l keg,150,3', 'Otter,,,50 L keg,1,150.00,3,'],
    ['Beer,Size,Price\nOtter,12x500ml,27.60', 'Otter,,,500 ml bottle,12,27.60,0,'],
    ['Beer,Format,Size,Price\nOtter,Keg,50L,150', 'Otter,,,50 L keg,1,150.00,0,'],
    ['Beer,Format,Size,Price\nOtter,Firkin,Large,80', 'Otter,,,9 gallon cask,1,80.00,0,'],
    ['Beer,Container,Price (€),Price (£)\nOtter,keg,120,100', 'Otter,,,30 L keg,1,100.00,0,'],
    ['name,style,abv,container,pack size,price,stock,sku\nOtter,n/a,-,keg,–,99,N/A,--', 'Otter,,,30 L keg,1,99.00,0,'],
    ['name,container,price\n---,---,---\nN/A,keg,99', 'N/A,,,30 L keg,1,99.00,0,'],
  ])('reads %j', async (file, line) => {
    const { send, stored } = await brewery();
    await send(file);
    expect(await stored()).toEqual([line]);
  });

  it('leaves a stored value alone where its cell says n/a', async () => {
    const { send } = await brewery();
    await send('name,style,container,price,stock,sku\nOtter,IPA,keg,99,4,O');
    expect(await send('name,style,price,stock,sku\nn/a,-,n/a,-,O')).toMatchObject({ unchanged: 1 });
  });

  it.each([
    ['Beer,Container,Price (€)', 'not in pounds'],
    ['Beer,Container,Price $', 'not in pounds'],
    ['Beer,Container,Trade price EUR', 'not in pounds'],
    ['Beer,Container,Price (pence)', 'not in pounds'],
    ['Beer,Container,Price\n,,€', 'not in pounds'],
    ['All prices in euros\nBeer,Container,Price', 'not in pounds'],
    ['Beer,Container,Price inc. VAT', 'includes VAT'],
    ['Prices include VAT\nBeer,Container,Price', 'includes VAT'],
  ])('refuses the prices under %j, even when bad rows are skipped', async (head, cause) => {
    const { send } = await brewery();
    await expect(send(`${head}\nOtter,keg,99`, { skipBadRows: true })).rejects.toMatchObject(refusal('file', cause));
  });

  it('gives an imported beer the allergens of a typed one', async () => {
    const { api, teamId, send } = await brewery();
    await api.createBeer({ teamId, name: 'Typed' });
    await api.createBeer({ teamId, name: 'Without', allergens: [] });
    await send('name,container,price\nImported,keg,99\nWithout,keg,99');
    const { results } = await api.listBeers({ teamId, sort: 'name' });
    expect(results.map(({ allergens }) => allergens)).toEqual([['gluten'], ['gluten'], []]);
  });
});

describe('saying what each column is', () => {
  const ODD = 'Our range\nAle;Comes in;To the pub;Shelf\nHeron;Pin;48,50;B2';
  const columns = { A: 'name', B: 'container', C: 'price' };

  it('shows the columns of a file that it cannot read, and takes choices for them', async () => {
    const { send, columnsOf, stored } = await brewery();
    await expect(send(ODD)).rejects.toThrow('No row of column headings');
    const found = await columnsOf(ODD);
    expect(found.headingRow).toBe(2);
    expect(found.columns[2]).toMatchObject({ letter: 'C', heading: 'To the pub', samples: ['48,50'], column: null });
    expect(await send(ODD, { columns })).toMatchObject({ created: 1, ignoredColumns: ['Shelf'] });
    expect(await stored()).toEqual(['Heron,,,4.5 gallon cask,1,48.50,0,']);
  });

  it("remembers an import's choices for that team, wherever the columns move", async () => {
    const [{ send, columnsOf }, other] = [await brewery(), await brewery()];
    const later = 'To the pub,SHELF,Stock,Ale,Comes in\n50,B2,3,Heron,Pin';
    await send(ODD, { columns, dryRun: true });
    await expect(send(`${ODD}\nOtter;Tub;1;`, { columns })).rejects.toThrow('Tub');
    await expect(send(later)).rejects.toMatchObject({ status: 400 });
    await send(ODD, { columns });
    expect((await send(later)).changes[0].fields.map(({ to }) => to)).toEqual(['£50.00', '3']);
    expect((await columnsOf(later)).columns[0]).toMatchObject({ column: 'price', by: 'memory' });
    await expect(other.send(later)).rejects.toMatchObject({ status: 400 });

    await send(ODD, { columns: { D: 'sku' } });
    expect(await send(ODD.replace('B2', 'B3'))).toMatchObject({ updated: 1, ignoredColumns: [] });
  });

  it('settles two columns that could be the price, without changing how other files are read', async () => {
    const { send, stored } = await brewery();
    const file = 'Beer,Size,List price,Trade price\nHeron,keg,120,100';
    await expect(send(file)).rejects.toThrow('could each be the price column');
    expect(await send(file, { columns: { C: 'ignore' } })).toMatchObject({ ignoredColumns: ['List price'] });
    await send('Beer,Size,List price\nOtter,keg,130');
    expect(await stored()).toEqual(['Heron,,,30 L keg,1,100.00,0,', 'Otter,,,30 L keg,1,130.00,0,']);
  });

  it('reads a file without headings from its first row, and remembers that too', async () => {
    const { send, columnsOf } = await brewery();
    expect(await columnsOf('Heron,Pin,48')).toMatchObject({ headingRow: 0 });
    expect(await send('Heron,Pin,48\nOtter,Pin,52', { columns })).toMatchObject({ created: 2 });
    expect(await send('Heron,Pin,49')).toMatchObject({ updated: 1 });
  });

  it('takes the row of the headings, and the format that a column prices', async () => {
    const { send, stored } = await brewery();
    const file = 'Range,Spring\nAle,2027\nHeron,44';
    await send(file, { headingRow: 2, columns: { A: 'name', B: 'format price:24 x 440ml cans' } });
    expect(await stored()).toEqual(['Heron,,,440 ml can,24,44.00,0,']);
    expect(await send(file)).toMatchObject({ unchanged: 1 });
  });

  it.each([
    [{ A: 'colour' }, 'columns', '“colour” is not a column'],
    [{ A: 'constructor' }, 'columns', '“constructor” is not a column'],
    [{ Z: 'name' }, 'columns', 'no column Z'],
    [['name'], 'columns', 'JSON'],
    [{ C: 'price', D: 'price' }, 'file', 'could each be'],
    [{ D: 'price' }, 'file', 'not for one pack'],
    [{ B: 'size', C: 'format price:keg' }, 'file', 'a column for each format'],
  ])('refuses the choice %j', async (choice, path, cause) => {
    const file = 'Beer,Size,Cost,Price per pint\nHeron,keg,100,1.89';
    await expect((await brewery()).send(file, { columns: choice })).rejects.toMatchObject(refusal(path, cause));
  });

  it('remembers the 50 layouts that were chosen last', async () => {
    const { send, teamId } = await brewery();
    const old = Array.from({ length: 50 }, (_, n) => ({
      headings: [`h${n}`],
      signature: `${n}`,
      chosenAt: new Date(n),
    }));
    await db().columnLayout.createMany({ data: old.map((row) => ({ ...row, teamId, kind: 'beers', choices: [''] })) });
    await send(ODD, { columns });
    const kept = await db().columnLayout.findMany({ where: { teamId }, orderBy: { chosenAt: 'asc' } });
    expect([kept.length, kept[0].signature]).toEqual([50, '1']);
  });
});

describe('skipping bad rows', () => {
  const FILE = [
    'Beer,Container,Price,Stock',
    'Heron,firkin,80,2',
    'Oak Aged,20l keg,ask,1',
    'Heron,10L pouch,30,5',
    'Otter,50l keg,,5',
    'Heron,9g,81,2',
    'Vole,keg,£1,200.00,1',
  ].join('\n');

  it('stores nothing unless asked', async () => {
    const { send, stored } = await brewery();
    await expect(send(FILE)).rejects.toMatchObject({ status: 400, issues: { length: 5 } });
    expect(await send(FILE, { skipBadRows: true, dryRun: true })).toMatchObject({ created: 1, skipped: 5 });
    expect(await stored()).toEqual([]);
  });

  it('stores the good rows, and no beer or container that only a bad row names', async () => {
    const { api, teamId, send, stored } = await brewery();
    const result = await send(FILE, { skipBadRows: true });
    expect(result).toMatchObject({ created: 1, unchanged: 0, skipped: 5, newBeers: 1, newContainers: [] });
    expect(result.skippedIssues.map(({ path }) => path.split('.')[1])).toEqual(['3', '4', '5', '6', '7']);
    expect(await stored()).toEqual(['Heron,,,9 gallon cask,1,80.00,2,']);
    expect((await api.listBeers({ teamId })).total).toBe(1);
  });

  it('skips every format of a bad row', async () => {
    const { send, stored } = await brewery();
    expect(await send('Beer,Pin,Keg\nHeron,48,POA\nOtter,,99', { skipBadRows: true })).toMatchObject({ skipped: 1 });
    expect(await stored()).toEqual(['Otter,,,30 L keg,1,99.00,0,']);
  });
});
