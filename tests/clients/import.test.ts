import { beforeAll, beforeEach, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { refusalOf } from '#tests/support/refusal.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();
let owner, api, teamId;

const send = (lines, options = {}) =>
  api.importClients({ teamId, file: new File([[lines].flat().join('\n')], 'clients.csv'), ...options });
const exported = async () => (await api.exportClients({ teamId })).text();
async function clients() {
  const { results } = await api.listClients({ teamId });
  return Promise.all(results.map(async ({ id }) => (await api.getClient({ clientId: id })).client));
}

beforeAll(async () => {
  owner = await newUser(app);
  api = owner.api;
});
beforeEach(async () => {
  teamId = (await api.createTeam({ name: 'Importer' })).team.id;
});

it('needs only a name, stores nothing in a dry run, and adds nothing the second time', async () => {
  const file = ['Name', 'The Swan', 'The Dog & Gun', ''];
  expect(await send(file, { dryRun: true })).toMatchObject({ created: 2, updated: 0 });
  expect(await clients()).toEqual([]);
  const both = await Promise.all([send(file), send(file)]);
  expect(both.map(({ created }) => created).sort()).toEqual([0, 2]);
  expect(await send(['customer', 'swan', 'DOG AND GUN'])).toMatchObject({ created: 0, updated: 0, unchanged: 2 });
});

it('reads a list as a brewery keeps it', async () => {
  await api.createPriceList({ teamId, name: 'Free houses' });
  const result = await send([
    'Our customers;;;',
    'A/C Ref;Customer Name;Contact;E-mail;Tel;Mobile;Address;Price band;Payment terms;Credit limit (£);Rep',
    '0012;Café Bière;Luc;"Luc <Luc@Biere.example>; accounts@biere.example";1632960001;447700900123;"7, Bold Street, Liverpool, Merseyside, l14dn, UK";free houses;Net 30;£1.500,00;Sam',
    'B2;The Swan;n/a;-;;;Behind the church;;30 days EOM;;Sam',
    ';Total;;;;;;;;1500;',
    '=====;=====',
    'Page 1 of 1',
  ]);
  expect(result).toMatchObject({ created: 2, ignoredColumns: ['Rep'] });
  expect(result.notes.join()).toMatch(/totals.*: 5, 6, 7.*kept in their notes: 4/);
  expect(await clients()).toMatchObject([
    {
      name: 'Café Bière',
      accountCode: '0012',
      email: 'luc@biere.example',
      phone: '01632960001',
      deliveryAddress: { line1: '7 Bold Street', line2: null, city: 'Liverpool', postcode: 'L1 4DN' },
      priceList: { name: 'Free houses' },
      terms: { kind: 'days', days: 30 },
      creditLimitMinor: 150_000,
      notes: 'Mobile: +447700900123\nEmail: accounts@biere.example',
    },
    { contactName: '', sites: [], notes: 'Delivery: Behind the church', terms: { kind: 'end_of_month', days: 30 } },
  ]);
  expect(await db().mail.count({ where: { to: { endsWith: 'biere.example' } } })).toBe(0);
  expect((await send(['code,name,phone,email', '12,Bière Café,01632 960001,'])).changes).toEqual([
    {
      row: 2,
      action: 'update',
      name: 'Bière Café',
      fields: [{ column: 'name', from: 'Café Bière', to: 'Bière Café' }],
    },
  ]);
});

it('tells pubs with one name apart, and gathers a head office’s sites', async () => {
  const file = [
    'name,site,address,town,postcode,billing name',
    'Red Lion,,1 High Street,Leeds,LS1 4AP,',
    'Red Lion,,2 Quay,Hull,HU1 1AA,',
    'Fell Inns,The Drovers,12 Highgate,Kendal,LA9 4SX,Fell Inns Ltd',
    'Fell Inns,The Woolpack,3 Market Place,Settle,BD24 9EJ,',
  ];
  expect(await send(file)).toMatchObject({ created: 3 });
  expect(await send(file)).toMatchObject({ created: 0, updated: 0, unchanged: 3 });
  expect((await clients())[0]).toMatchObject({
    billingName: 'Fell Inns Ltd',
    sites: [{ label: 'The Drovers' }, { label: 'The Woolpack' }],
  });
  expect((await refusalOf(send(['name,phone', 'Red Lion,01632 960001']))).message).toContain('several clients');
});

it('names each bad cell and stores nothing, unless bad rows may be skipped', async () => {
  const file = [
    'name,email,phone,postcode,price list,terms,credit limit',
    'Good,,,,,,',
    'A,jo smith@swan.example,,,,,',
    'B,,1.63296E+09,,,,',
    'C,,,QQ1 1AA,,,',
    'D,,,,Unknown,,',
    'E,,,,,soon,-5',
    ',nameless@swan.example,,,,,',
    'Twice,one@swan.example,,,,,',
    'Twice,two@swan.example,,,,,',
  ];
  const first = await refusalOf(send(file));
  expect(first.issues.map(({ path }) => path.slice(5))).toEqual([
    ...['3.email', '4.phone', '5.postcode', '6.price list', '7.terms', '7.credit limit', '8.name', '10.email'],
  ]);
  expect(await clients()).toEqual([]);
  expect(await send(file, { skipBadRows: true })).toMatchObject({ created: 2, skipped: 7 });
});

it('takes the user’s word for columns that it does not know, and remembers it', async () => {
  const file = ['Boozer,Blower', 'The Swan,01632 960001'];
  expect((await refusalOf(send(file))).status).toBe(400);
  const { columns } = await api.readClientColumns({ teamId, file: new File([file.join('\n')], 'list.csv') });
  expect(columns).toMatchObject([{ heading: 'Boozer', column: null }, { samples: ['01632 960001'] }]);
  await send(file, { columns: JSON.stringify({ A: 'name', B: 'phone' }) });
  await send(['Blower,Boozer', '01632 960002,The Crown']);
  expect(await clients()).toMatchObject([{ name: 'The Crown', phone: '01632 960002' }, { name: 'The Swan' }]);
});

it('gives terms to as many as the plan allows, and says who went without', async () => {
  const result = await send(['name,terms', ...Array.from({ length: 27 }, (_, n) => `Pub ${n},30`)]);
  expect(result).toMatchObject({ created: 27, notes: [expect.stringMatching(/no more places: 27, 28\.$/)] });
  expect(await db().client.count({ where: { teamId, termsKind: 'days' } })).toBe(25);
});

it('reads its own export back unchanged, as an edit, and into another brewery', async () => {
  const brewery = await newBrewery(app);
  const emptyTeamId = teamId;
  await db().membership.create({ data: { teamId: (teamId = brewery.teamId), userId: owner.id, role: 'admin' } });
  await holdBasket(app, await newUser(app), [[await brewery.sell(), 1]], { contactPhone: '+44 1632 960001' });
  const deliveryAddress = { line1: '4 Quay Street', line2: 'Old Town', city: 'Hull', postcode: 'HU1 1AA' };
  const terms = { kind: 'end_of_month', days: 14 };
  const notes = 'Two\nlines, "quoted"';
  await api.createClient({ teamId, name: '=Swan', notes, deliveryAddress, billingAddress: deliveryAddress, terms });
  for (let twins = 0; twins < 2; twins++) await api.createClient({ teamId, name: 'Red Lion' });
  const file = await exported();
  expect(file).toContain("'=Swan");
  expect(await send(file)).toMatchObject({ created: 0, updated: 0, unchanged: 4 });
  expect(await send(file.replace("'=Swan", 'Cygnet').replace('4 Quay', '6 Quay'))).toMatchObject({ updated: 1 });
  expect((await clients())[0]).toMatchObject({ name: 'Cygnet', sites: [{ address: { line1: '6 Quay Street' } }] });

  teamId = emptyTeamId;
  expect(await send(file)).toMatchObject({ created: 4 });
  expect((await clients())[0]).toMatchObject({ name: '=Swan', notes, deliveryAddress, terms });
});

it('exports every client once, across batches', async () => {
  const data = Array.from({ length: 1200 }, (_, n) => ({ teamId, name: `Pub ${n % 7}`, createdAt: new Date() }));
  await db().client.createMany({ data });
  const rows = (await exported()).trim().split('\r\n').slice(1);
  expect([rows.length, new Set(rows).size]).toEqual([1200, 1200]);
});
