import { randomUUID } from 'node:crypto';
import { drawInvoice } from '#lib/orders/documents/pdf/draw-invoice.ts';

export const REGISTERED = {
  name: 'Bragdy Tŷ Gŵyr',
  vatNumber: 'GB123456789',
  awrsNumber: 'XAAW00000123456',
  addressLine1: '1 Heol y Felin',
  city: 'Abertawe',
  postcode: 'SA1 1AA',
};

export async function documentsOf({ buyer, orderId }) {
  return (await buyer.api.listOrderDocuments({ orderId })).documents;
}

export function refund({ brewery, orderId }, request) {
  return brewery.api.refundOrder({ orderId, idempotencyKey: randomUUID(), ...request });
}

export const unitsOf = ({ order }, quantity: number) => [{ id: order.lines[0].id, quantity }];

/** Draws an invoice with a £1 line for each description, from and to a business of this name. */
export function sampleInvoice(descriptions: string[], name = 'Test Brewery', prices = {}) {
  const party = { name, address: ['1 High Street'], contact: [] };
  const charge = {
    detail: '30 L keg',
    quantity: 1,
    unitPriceMinor: 100,
    vatRateBps: 2000,
    netMinor: 100,
    vatMinor: 20,
  };
  const invoice = {
    number: 'INV-00001',
    issuedAt: new Date('2026-06-30T23:30:00Z'),
    taxPoint: '2026-06-30T23:30:00Z',
    timeZone: 'Europe/London',
    seller: { ...party, colour: '#C8741A', vatNumber: 'GB123456789' },
    buyer: party,
    showsVat: true,
    orderNumber: 1,
    lines: descriptions.map((description) => ({ description, ...charge, ...prices })),
  };
  return drawInvoice(invoice, false);
}
