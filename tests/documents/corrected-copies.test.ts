import { expect, it } from 'vitest';
import { now } from '#lib/core/clock.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { textOf } from '#tests/support/pdf.ts';
import { refusalOf } from '#tests/support/refusal.ts';
import { paidOrder, subjectsSentTo } from '#tests/support/trade.ts';
import { documentsOf, refund, REGISTERED } from './support.ts';

const app = testApp();
const { name: _name, ...DETAILS } = REGISTERED;

async function soldWithoutNumber(settings = {}) {
  const paid = await paidOrder(app, settings);
  const { api, teamId } = paid.brewery;
  return {
    ...paid,
    give: (changes) => api.updateSettings({ teamId, ...changes }),
    waiting: async () => (await api.countCorrectableDocuments({ teamId })).count,
    correct: () => api.issueCorrectedCopies({ teamId }),
    copyOf: ({ id }) => paid.buyer.api.getCorrectedCopy({ orderId: paid.orderId, documentId: id }),
    original: async () => (await paid.buyer.api.getInvoice({ orderId: paid.orderId })).arrayBuffer(),
  };
}

it('issues a marked copy with the same number and amounts, and leaves the original as it was', async () => {
  const sale = await soldWithoutNumber();
  await refund(sale, { amountMinor: 1200 });
  const [before, original] = [await documentsOf(sale), Buffer.from(await sale.original())];
  expect(await refusalOf(sale.copyOf(before[0]))).toMatchObject({ status: 404 });

  await sale.give(DETAILS);
  expect(await sale.waiting()).toBe(2);
  expect(await sale.correct()).toEqual({ issued: 2 });

  const [invoice, note] = await documentsOf(sale);
  expect([invoice, note]).toEqual(before.map((one) => ({ ...one, correctedCopy: expect.any(Object) })));
  const text = await textOf(sale.copyOf(invoice));
  for (const part of [
    'VAT invoice INV-00001',
    'Corrected copy',
    'It is not a second charge',
    '1 Heol y Felin Abertawe SA1 1AA',
    'VAT number GB123456789 AWRS XAAW00000123456',
    'Total paid £360.00',
  ])
    expect(text).toContain(part);
  expect(text).not.toContain('not a VAT invoice');
  expect(await textOf(sale.copyOf(note))).toMatch(/CN-00001.*GB123456789.*Corrected copy.*not a second credit/);
  expect(Buffer.from(await sale.original()).equals(original)).toBe(true);
  await expect(db().documentCorrection.deleteMany()).rejects.toThrow();
});

it('corrects each document once and tells the buyer once, when asked twice at the same time', async () => {
  const sale = await soldWithoutNumber();
  await refund(sale, { amountMinor: 1200 });
  await sale.give(DETAILS);
  const replies = await Promise.all([sale.correct(), sale.correct()]);
  expect(replies.map(({ issued }) => issued).sort()).toEqual([0, 2]);
  expect((await subjectsSentTo(sale.buyer)).filter((subject) => subject.startsWith('Corrected'))).toHaveLength(1);
});

it('needs the VAT number and the address first', async () => {
  const sale = await soldWithoutNumber();
  expect(await sale.waiting()).toBe(0);
  expect(await refusalOf(sale.correct())).toMatchObject({ status: 409, message: expect.stringContaining('VAT') });
  await sale.give({ vatNumber: DETAILS.vatNumber });
  expect(await refusalOf(sale.correct())).toMatchObject({ status: 409, message: expect.stringContaining('address') });
});

it('corrects a copy whose number was mistyped, and puts the number on later credit notes', async () => {
  const sale = await soldWithoutNumber();
  await sale.give({ ...DETAILS, vatNumber: 'GB111111111' });
  await sale.correct();
  await sale.give(DETAILS);
  expect(await sale.correct()).toEqual({ issued: 1 });
  await refund(sale, { amountMinor: 1200 });
  const [invoice, { id: creditNoteId }] = await documentsOf(sale);
  expect(await textOf(sale.copyOf(invoice))).toContain('VAT number GB123456789');
  expect(await textOf(sale.buyer.api.getCreditNote({ orderId: sale.orderId, creditNoteId }))).toContain('GB123456789');
  expect(await sale.waiting()).toBe(0);
});

it('leaves out a sale from before the brewery was registered', async () => {
  const sale = await soldWithoutNumber();
  const today = dayOf(now(), 'Europe/London');
  await sale.give({ ...DETAILS, vatRegisteredOn: addDays(today, 1) });
  expect(await sale.correct()).toEqual({ issued: 0 });
  await sale.give({ vatRegisteredOn: addDays(today, -1) });
  expect(await sale.waiting()).toBe(1);
});

it.each([
  ['charged no VAT', { vatRegistered: false }],
  ['had a number', { vatNumber: 'GB111111111' }],
])('leaves out an invoice that %s', async (_case, settings) => {
  const sale = await soldWithoutNumber(settings);
  await sale.give({ ...DETAILS, vatRegistered: true });
  expect(await sale.correct()).toEqual({ issued: 0 });
});
