import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import type { MailSection } from '#lib/core/mail/content.ts';
import { withoutLinks } from '#lib/core/text.ts';
import { MAIN_SITE_FIRST } from '#lib/orders/client/sites.ts';
import type { Team } from '#prisma/client/client.ts';
import { deliveryLines } from './next-delivery.ts';
import { readBeers, type ListedBeer } from './read-beers.ts';

const MAX_SITES = 5;

/** One reader's list as it stands now. The email, the PDF and the text are all made from it. */
export interface ComposedList {
  team: Team;
  brewery: string;
  phone: string | null;
  replyAddress: string | null;
  date: string;
  client: { name: string; hasOwnPrices: boolean } | null;
  note: string | null;
  delivery: string[];
  /** It is empty when nothing is in stock. */
  sections: MailSection[];
  smallPrint: string;
  sheetPath: string;
}

interface Reader {
  teamId: string;
  clientId?: string | null;
  note: string | null;
  /** An email from a brewery that Stripe has not checked carries no link but ours. */
  isEmailed?: boolean;
}

function sectionsOf(beers: ListedBeer[]): MailSection[] {
  const section = (title: string, listed: ListedBeer[]): MailSection => ({
    title,
    items: listed.map(({ name, detail, formats }) => ({
      name,
      detail,
      rows: formats.map(({ format, available, priceMinor, depositMinor }) => ({
        label: format,
        remark: `${available.toLocaleString('en-GB')} left${depositMinor > 0 ? `, ${formatMoney(depositMinor)} deposit` : ''}`,
        value: formatMoney(priceMinor),
      })),
    })),
  });
  const fresh = beers.filter(({ isNew }) => isNew);
  const others = beers.filter(({ isNew }) => !isNew);
  const sections = [
    section('New this week', fresh),
    section(fresh.length > 0 ? 'Also available' : 'Available now', others),
  ];
  return sections.filter(({ items }) => items.length > 0);
}

export async function composeList(
  tx: Transaction,
  { teamId, clientId, note, isEmailed }: Reader,
): Promise<ComposedList> {
  const team = await tx.team.findUniqueOrThrow({ where: { id: teamId }, include: { deliveryZones: true } });
  const sites = { orderBy: MAIN_SITE_FIRST, take: MAX_SITES };
  const client = clientId ? await tx.client.findFirst({ where: { id: clientId, teamId }, include: { sites } }) : null;
  if (clientId && !client) throw notFound('client');
  const tidy = (text: string): string => (isEmailed && !team.takesPayments ? withoutLinks(text) : text);
  const { beers, moreBeers } = await readBeers(tx, team, client?.id ?? null, tidy);
  const date = formatDate(now(), team.timeZone);
  const prices = client?.priceListId ? `Prices for ${tidy(client.name)}` : 'Prices';
  return {
    team,
    brewery: tidy(team.name),
    phone: team.phone && tidy(team.phone),
    replyAddress: (await replyAddressOf(tx, team))?.address ?? null,
    date,
    client: client && { name: tidy(client.name), hasOwnPrices: client.priceListId !== null },
    note: note && tidy(note),
    delivery: deliveryLines(team, client?.sites ?? [], tidy),
    sections: sectionsOf(beers),
    smallPrint: [
      moreBeers > 0 && `The order sheet has ${plural(moreBeers, 'more beer')}.`,
      `${prices}${team.vatRegistered ? ', before VAT,' : ''} and stock as on ${date}.`,
    ]
      .filter(Boolean)
      .join(' '),
    sheetPath: `/shop/breweries/${team.slug}?view=sheet`,
  };
}
