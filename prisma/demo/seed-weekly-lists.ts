import { DAY, fromNow } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { updateWeeklyList } from '#lib/weekly-list/manage-list.ts';
import { listRecipients } from '#lib/weekly-list/recipients.ts';
import { ownerOf } from './act-as.ts';

const NOTES = {
  lantern:
    'Morning all. The cold store is full again after last week’s brews, so get in before the weekend.\n\nWe are short of casks: please leave any empties out for the van.',
  'tarn-hollow': 'Fresh casks were racked on Friday, and will be ready to serve by the weekend.',
  'swallow-hole': 'The van is out across the Lune Valley and the Dales as usual. Your next day is below.',
};

const EARLIER_NOTES = ['Thank you for a busy week. Here is what is left.', null, 'The van is out as usual this week.'];

/** Earlier lists are written as records, so no email goes. No schedule is set, because the demo may have a real mail server. */
export async function seedWeeklyLists(): Promise<void> {
  for (const [slug, note] of Object.entries(NOTES)) {
    const { id: teamId } = await db().team.findUniqueOrThrow({ where: { slug } });
    if (await db().mailing.count({ where: { teamId } })) continue;
    await (
      await ownerOf(slug)
    )(updateWeeklyList, { teamId, note });
    const { name: actorName } = await db().user.findUniqueOrThrow({ where: { email: `owner@${slug}.example` } });
    const recipients = await listRecipients(db(), teamId, 100);
    for (const [weeks, earlier] of EARLIER_NOTES.entries()) {
      const sentAt = fromNow(-(6 + 7 * weeks) * DAY);
      const data = recipients.map((recipient) => ({ ...recipient, status: 'sent' as const, sentAt }));
      await db().mailing.create({
        data: { teamId, note: earlier, actorName, createdAt: sentAt, recipients: { createMany: { data } } },
      });
    }
  }
}
