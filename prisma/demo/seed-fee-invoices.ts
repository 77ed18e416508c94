import { issueFeeDocuments } from '#lib/books/fees/issue-fee-documents.ts';
import { db } from '#lib/core/db.ts';

/** The demo's platform is registered for VAT, and its prices include it. */
export async function seedFeeInvoices(): Promise<void> {
  await db().platformSettings.updateMany({
    data: {
      businessName: 'Brewski Marketplace Ltd',
      businessAddress: '4 Maltings Yard\nLeeds\nLS10 1AA',
      vatNumber: 'GB999999973',
      vatRegisteredOn: '2020-01-01',
    },
  });
  await issueFeeDocuments.run({});
}
