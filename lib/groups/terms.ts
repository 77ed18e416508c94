import { describeClosedDates } from '#lib/accounts/closed-dates.ts';
import { describeChanges, type Watched } from '#lib/core/audit.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatDay, formatMoney } from '#lib/core/format.ts';
import { cutOffInWords, WEEKDAYS } from '#lib/delivery/words.ts';
import type { Group } from '#prisma/client/client.ts';
import { findGroupOrdersOnClosedDates } from './closed-dates.ts';
import { tellMembers } from './tell-members.ts';

type Terms = Pick<
  Group,
  | 'deliveryMinor'
  | 'minimumOrderMinor'
  | 'deliveryDays'
  | 'cutOffDaysBefore'
  | 'cutOffTime'
  | 'postcodeAreas'
  | 'closedDates'
  | 'shopVisible'
>;

const WATCHED = {
  charge: ['the delivery charge'],
  minimum: ['the minimum order'],
  days: ['the delivery days'],
  cutOff: ['the cut-off'],
  areas: ['the postcode areas'],
  listing: ['the listing'],
} satisfies Watched<Record<string, string>>;

function inWords(terms: Terms): Record<keyof typeof WATCHED, string> {
  return {
    charge: formatMoney(terms.deliveryMinor),
    minimum: formatMoney(terms.minimumOrderMinor),
    days: terms.deliveryDays.map((day) => WEEKDAYS[day - 1]).join(', '),
    cutOff: cutOffInWords(terms),
    areas: terms.postcodeAreas.toSorted().join(', ') || 'everywhere',
    listing: terms.shopVisible ? 'in the shop' : 'hidden',
  };
}

async function stillDueOnClosedDates(tx: Transaction, group: Group): Promise<string[]> {
  const due = await findGroupOrdersOnClosedDates(tx, group);
  const lines = due.map(({ number, deliveryDate }) => `Group order ${number}, ${formatDay(deliveryDate)}`);
  return due.length > 0 ? [['These are still due on a closed date:', ...lines].join('\n')] : [];
}

/** Every change to a locked group's terms comes through here, because they bind all of its members. */
export async function saveTerms(tx: Transaction, locked: Group, changes: Partial<Terms>, actor: Actor): Promise<void> {
  const saved = await tx.group.update({ where: { id: locked.id }, data: { ...changes, updatedAt: now() } });
  const entries = [
    ...describeChanges(WATCHED, inWords(locked), inWords(saved), saved.name),
    ...describeClosedDates(locked, saved, saved.name),
  ];
  if (entries.length === 0) return;
  await tellMembers(tx, locked.id, actor, {
    entries,
    subject: `${saved.name}: its terms have changed`,
    paragraphs: [
      `${actor.name} has changed the terms that you share.`,
      entries.map((entry) => `${entry}.`).join('\n'),
      'Orders already placed keep their charge, day and cut-off.',
      ...(await stillDueOnClosedDates(tx, saved)),
    ],
    action: { label: 'View the terms', path: `/groups/${locked.id}/delivery` },
  });
}
