import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { followBrewery } from '#lib/shopping/follows.ts';
import { actAs } from './act-as.ts';
import { BUYERS } from './buyers.ts';

const FOLLOWED = ['lantern', 'swallow-hole', 'nine-wells'];

/** The buyers have confirmed their emails, so that they can ask to be told when a beer is back. */
export async function seedFollows(): Promise<void> {
  const emails = BUYERS.map(({ email }) => email);
  await db().user.updateMany({ where: { email: { in: emails } }, data: { emailVerifiedAt: now() } });
  for (const [place, email] of emails.entries()) {
    const act = await actAs(email);
    for (const slug of FOLLOWED.slice(place % FOLLOWED.length)) await act(followBrewery, { slug });
  }
}
