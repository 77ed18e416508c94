import { createBookExport } from '#lib/books/exports/marked-exports.ts';
import { issueFeeDocuments } from '#lib/books/fees/issue-fee-documents.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { ownerOf } from './act-as.ts';

/** The demo's platform is registered for VAT, and its prices include it. Lantern has exported its oldest sales. */
export async function seedBooks(): Promise<void> {
  await db().platformSettings.updateMany({
    data: {
      businessName: 'Brewski Marketplace Ltd',
      businessAddress: '4 Maltings Yard\nLeeds\nLS10 1AA',
      vatNumber: 'GB999999973',
      vatRegisteredOn: '2020-01-01',
    },
  });
  await issueFeeDocuments.run({});
  const { id: teamId, timeZone } = await db().team.findUniqueOrThrow({ where: { slug: 'lantern' } });
  const to = dayOf(fromNow(-30 * DAY), timeZone);
  if (await db().bookEntry.count({ where: { teamId, exportId: null, date: { lte: to } } }))
    await (
      await ownerOf('lantern')
    )(createBookExport, { teamId, to });
}
