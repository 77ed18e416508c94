import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { REGISTERED, refund, unitsOf } from '#tests/documents/support.ts';
import { testApp } from '#tests/support/app.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newBrewery, newStaff } from '#tests/support/people.ts';
import { holdBasket, paidOrder } from '#tests/support/trade.ts';
import { csvOf, filesOf, rowsOf, setTime } from './support.ts';

const app = testApp();
const JUNE = { from: '2025-06-01', to: '2025-06-30' };
const JULY = { from: '2025-07-01', to: '2025-07-31' };

describe("a brewery's books", () => {
  let card, pub, api, teamId;
  const numbers = async (filter) =>
    (await api.listDocuments({ teamId, direction: 'asc', ...filter })).results.map(({ number }) => number);

  // In June, INV-00001 is paid by card and a keg is refunded. In July that refund fails, and three invoices go on account.
  beforeAll(async () => {
    setTime('2025-06-10T12:00Z');
    card = await paidOrder(app, { ...REGISTERED, kegDepositMinor: 3000, deliveryMinor: 1000 });
    ({ api, teamId } = card.brewery);
    const { refund: made } = await refund(card, { lines: unitsOf(card, 1) });
    // In London this is already July.
    setTime('2025-06-30T23:30Z');
    const { stripeRefundId } = await db().refund.findUniqueOrThrow({ where: { id: made.id } });
    await app.control(`refunds/${stripeRefundId}/settle`, { status: 'failed' });
    await app.settle();
    pub = await newAccount(card.brewery, { name: '=SUM(A1)', accountCode: 'PUB1' });
    const [paid, , lost] = [await pub.invoice(1), await pub.invoice(2, { purchaseOrder: '@PO' }), await pub.invoice(1)];
    await api.writeOffDebt({ clientId: pub.id, orderId: lost.id, reason: 'Gone', idempotencyKey: randomUUID() });
    await pub.pay(paid.totalMinor + 5000, { reference: '=cmd' });
    const mistake = await pub.pay(700, { method: 'cash' });
    await api.reverseAccountEntry({ clientId: pub.id, entryId: mistake.id, reason: 'Wrong pub' });
    setTime('2025-07-31T12:00Z');
  });

  it('has a row for each line, with credit notes negative and text kept as text', async () => {
    const june = await csvOf(api.exportDocuments({ teamId, ...JUNE }));
    expect(june.map((row) => [row['document number'], row.charge, row.net, row['vat rate'], row.vat])).toEqual([
      ['INV-00001', 'beer', '300.00', '20', '60.00'],
      ['INV-00001', 'deposit', '90.00', '0', '0.00'],
      ['INV-00001', 'delivery', '10.00', '20', '2.00'],
      ['CN-00001', 'beer', '-100.00', '20', '-20.00'],
      ['CN-00001', 'deposit', '-30.00', '0', '0.00'],
    ]);
    const july = await csvOf(api.exportDocuments({ teamId, ...JULY }));
    expect(july.find((row) => row['document number'] === 'INV-00003')).toMatchObject({
      date: '2025-07-01',
      'due date': '2025-07-31',
      client: "'=SUM(A1)",
      'client code': 'PUB1',
      'purchase order': "'@PO",
    });
    await expect(api.exportDocuments({ teamId, from: JULY.from, to: JUNE.to })).rejects.toMatchObject({ status: 400 });
    expect(await csvOf(api.exportDocuments({ teamId, to: '2020-01-01', format: 'xero' }))).toEqual([]);
  });

  it('reverses a cancelled credit note in the period when its refund failed, and leaves the earlier one alone', async () => {
    const june = await api.getVatSummary({ teamId, ...JUNE });
    expect(june.total).toMatchObject({ invoicedVatMinor: 6200, creditedVatMinor: -2000, depositsMinor: 6000 });
    const july = await api.getVatSummary({ teamId, ...JULY });
    expect(july).toMatchObject({ total: { creditedVatMinor: 2000, invoicedVatMinor: 8600 }, writtenOffMinor: 16_200 });
    const files = await filesOf(api.downloadBooks({ teamId, ...JULY }));
    expect(Object.keys(files)).toEqual([
      ...['sales', 'vat-summary', 'litres', 'receipts', 'statement'].map((name) => `${name}.csv`),
      'cancelled/CN-00001.pdf',
      ...[2, 3, 4].map((n) => `invoices/INV-0000${n}.pdf`),
    ]);
    expect(await textOf(files['cancelled/CN-00001.pdf'])).toContain('reversed on 1 Jul 2025');
  });

  it("gives a token only the ZIP's files that its scopes cover", async () => {
    const { secret } = await api.createApiToken({ teamId, name: 'Orders', scopes: ['orders:read'] });
    const files = Object.keys(await filesOf(app.client(secret).downloadBooks({ teamId, to: '2020-01-01' })));
    expect(files).toEqual(['sales.csv', 'vat-summary.csv', 'litres.csv']);
  });

  it('filters by day and status, with totals of every page', async () => {
    expect(await numbers(JUNE)).toEqual(['INV-00001', 'CN-00001']);
    expect(await numbers({ status: 'paid' })).toEqual(['INV-00001', 'INV-00002']);
    expect(await numbers({ status: 'unpaid' })).toEqual(['INV-00003']);
    expect(await numbers({ status: 'written_off' })).toEqual(['INV-00004']);
    expect(await numbers({ status: 'cancelled' })).toEqual(['CN-00001']);
    expect(await numbers({ status: 'overdue' })).toEqual([]);
    setTime('2025-07-31T23:30Z');
    const { results, totals } = await api.listDocuments({ teamId, status: 'overdue' });
    expect(results).toMatchObject([{ status: 'overdue', dueDate: '2025-07-31', outstandingMinor: 26_200 }]);
    expect(totals).toEqual({
      count: 1,
      netMinor: 27_000,
      vatMinor: 4200,
      outstandingMinor: 26_200,
      overdueMinor: 26_200,
    });
    expect((await card.buyer.api.listDocuments({})).totals).toMatchObject({ netMinor: 40_000, outstandingMinor: 0 });
  });

  it("writes Xero's layout with the brewery's account codes", async () => {
    await api.updateAccountCodes({ teamId, sales: '4000', deposits: '2100' });
    await expect(api.updateAccountCodes({ teamId, sales: '' })).rejects.toMatchObject({ status: 400 });
    const text = await (await api.exportDocuments({ teamId, format: 'xero' })).text();
    expect(text.split('\r\n')[0]).toBe(
      '*ContactName,EmailAddress,POAddressLine1,POAddressLine2,POAddressLine3,POAddressLine4,POCity,PORegion,POPostalCode,POCountry,*InvoiceNumber,Reference,*InvoiceDate,*DueDate,Total,InventoryItemCode,*Description,*Quantity,*UnitAmount,Discount,*AccountCode,*TaxType,TaxAmount,TrackingName1,TrackingOption1,TrackingName2,TrackingOption2,Currency,BrandingTheme',
    );
    const rows = rowsOf(text);
    const fields = ['*InvoiceNumber', '*InvoiceDate', '*Quantity', '*UnitAmount', '*AccountCode', '*TaxType'];
    expect(rows.slice(2, 6).map((row) => fields.map((field) => row[field]))).toEqual([
      ['INV-00001', '10/06/2025', '1', '10.00', '4000', '20% (VAT on Income)'],
      ['CN-00001', '10/06/2025', '1', '-100.00', '4000', '20% (VAT on Income)'],
      ['CN-00001', '10/06/2025', '1', '-30.00', '2100', 'No VAT'],
      ['CN-00001-X', '01/07/2025', '1', '100.00', '4000', '20% (VAT on Income)'],
    ]);
    expect(rows.at(-1)).toMatchObject({ '*ContactName': "'=SUM(A1)", '*DueDate': '31/07/2025' });
    expect(rows.flatMap(Object.entries).filter(([field, value]) => field.startsWith('*') && !value)).toEqual([]);
  });

  it('marks only when asked, never exports a document twice, and can take the mark off', async () => {
    const member = await newStaff(app, teamId, 'member');
    await member.api.exportDocuments({ teamId, format: 'xero' });
    expect(await numbers({ exported: true })).toEqual([]);
    const tries = await Promise.allSettled([1, 2].map(() => api.createBookExport({ teamId, ...JUNE })));
    expect(tries.map(({ reason }) => reason?.status).sort()).toEqual([409, undefined]);
    const { export: rest } = await api.createBookExport({ teamId, format: 'csv' });
    expect(rest).toMatchObject({ count: 4, from: '2025-07-01', to: '2025-07-01' });
    const file = await csvOf(member.api.downloadBookExport({ exportId: rest.id }));
    expect(file).toEqual(await csvOf(api.exportDocuments({ teamId, ...JULY })));
    expect(await csvOf(api.exportDocuments({ teamId, exported: false }))).toEqual([]);
    await api.deleteBookExport({ exportId: rest.id });
    expect(await csvOf(api.exportDocuments({ teamId, exported: false }))).toEqual(file);
  });

  it('exports receipts with the invoices that they paid', async () => {
    const rows = await csvOf(api.exportReceipts({ teamId, ...JULY }));
    expect(rows).toMatchObject([
      { client: "'=SUM(A1)", amount: '212.00', reference: "'=cmd", invoices: 'INV-00002 (162.00); INV-00003 (50.00)' },
      { type: 'receipt', amount: '7.00', method: 'cash', invoices: '' },
      { type: 'receipt reversed', amount: '-7.00', note: 'Wrong pub' },
    ]);
    expect(await csvOf(api.exportReceipts({ teamId, ...JUNE }))).toEqual([]);
  });
});

it('shows the VAT left after a refund in the orders file, and counts litres at the strength when sold', async () => {
  const sale = await paidOrder(app);
  const { brewery, buyer, variant } = sale;
  const { api, teamId } = brewery;
  await refund(sale, { lines: unitsOf(sale, 1) });
  expect(await csvOf(api.exportOrders({ teamId }))).toMatchObject([
    {
      vat: '60.00',
      invoice: 'INV-00001',
      'credit notes': 'CN-00001',
      'vat refunded': '20.00',
      'vat after refunds': '40.00',
    },
  ]);

  await api.updateBeer({ beerId: variant.beerId, targetAbv: 4.5, name: '-Renamed' });
  const [{ id: orderId }] = (await holdBasket(app, buyer, [[variant, 2]], { businessName: 'Typed Another Way' }))
    .orders;
  await api.updateBeer({ beerId: variant.beerId, targetAbv: 5 });
  await api.acceptOrder({ orderId });
  expect(await csvOf(api.exportLitresSold({ teamId }))).toMatchObject([
    { beer: "'-Renamed", abv: '4.5', litres: '60', 'litres of alcohol': '2.7' },
    { abv: '', 'litres invoiced': '90', 'litres credited': '-30', litres: '60', 'litres of alcohol': '' },
  ]);

  // The buyer's new spelling makes no second contact, and another client of the same name is kept apart.
  const { businessName, deliveryAddress } = sale.order;
  await (await newAccount(brewery, { name: businessName })).invoice(1);
  const names = (await csvOf(api.exportDocuments({ teamId, format: 'xero' }))).map((row) => row['*ContactName']);
  expect([...new Set(names)]).toEqual([businessName, `${businessName} (${deliveryAddress.postcode})`]);
});

describe('long books', () => {
  /** Gives a brewery this many more documents of three lines, by copying one credit note. */
  async function breweryWith(count: number) {
    const brewery = await newBrewery(app, { onboarded: false, kegDepositMinor: 3000, deliveryMinor: 1000 });
    const pub = await newAccount(brewery);
    const order = await pub.invoice(1);
    await pub.credit(order, { amountMinor: order.totalMinor });
    await db().$executeRaw`
      WITH refunds AS (
        INSERT INTO "Refund" (id, "orderId", origin, status, "amountMinor", "createdAt")
        SELECT gen_random_uuid(), ${order.id}::uuid, 'brewery', 'succeeded', 1, now() FROM generate_series(1, ${count}::int)
        RETURNING id
      ), notes AS (
        INSERT INTO "Document" (id, kind, "teamId", "orderId", "refundId", sequence, number, "netMinor", "vatMinor", "totalMinor", content, "issuedAt")
        SELECT gen_random_uuid(), kind, "teamId", "orderId", refunds.id, 1 + row_number() OVER (), 'COPY-' || row_number() OVER (),
          "netMinor", "vatMinor", "totalMinor", content, "issuedAt"
        FROM refunds, "Document" WHERE "orderId" = ${order.id}::uuid AND kind = 'credit_note'
        RETURNING *
      )
      INSERT INTO "BookEntry" ("teamId", "documentId", date, "netMinor", "vatMinor")
      SELECT "teamId", id, '2025-01-0' || 1 + sequence % 3, -"netMinor", -"vatMinor" FROM notes`;
    return brewery;
  }

  it("are split at Xero's limit, with no document cut in two", async () => {
    const { api, teamId } = await breweryWith(400);
    const reply = await api.exportDocuments({ teamId, format: 'xero' });
    expect(reply.headers.get('content-type')).toBe('application/zip');
    const files = Object.values(await filesOf(reply)).map((bytes) => rowsOf(bytes).map((row) => row['*InvoiceNumber']));
    expect(files.map((rows) => rows.length)).toEqual([498, 498, 210]);
    expect(files.flatMap((rows) => [...new Set(rows)])).toHaveLength(402);
    expect(new Set(files.flat()).size).toBe(402);
    expect(await csvOf(api.exportDocuments({ teamId }))).toHaveLength(1206);
  });

  it('are refused as one ZIP past its limit', async () => {
    const { api, teamId } = await breweryWith(4999);
    await expect(api.downloadBooks({ teamId })).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('5,001'),
    });
  });
});
