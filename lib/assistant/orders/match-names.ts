// Turns the words of a message into the team's own records. A model never chooses an id here.
import { DAY_WORD, dateOf } from '#lib/assistant/days.ts';
import { findBeers } from '#lib/assistant/tools/beers.ts';
import { performInTeam, type Context } from '#lib/assistant/tools/tool.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import { fitsFormat } from '#lib/catalog/trade-names.ts';
import { getClient } from '#lib/clients/get-client.ts';
import { listClients } from '#lib/clients/list-clients.ts';
import type { Doubt } from '#lib/clients/order-entry/doubts.ts';
import type { ClientDetail } from '#lib/clients/schemas.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { fold } from '#lib/core/text.ts';
import type { Usual } from '#lib/orders/usuals.ts';

const CANDIDATES = 50;

const withoutArticle = (said: string): string => said.replace(/^(?:(?:the|your|our|that|some) )+/i, '');
const wordsOf = (text: string): string[] =>
  fold(withoutArticle(text))
    .replaceAll('&', ' and ')
    .match(/[\p{L}\p{N}]+/gu) ?? [];
const isSame = (said: string, name: string): boolean => wordsOf(said).join('') === wordsOf(name).join('');

function hasWords(said: string, ...texts: (string | null | undefined)[]): boolean {
  const words = texts.flatMap((text) => wordsOf(text ?? ''));
  return wordsOf(said).every((word) => words.includes(word) || words.includes(word.replace(/s$/, '')));
}

/** Keeps those that pass the first test that any of them passes, or none. */
function closest<T>(all: T[], ...tests: ((one: T) => boolean)[]): T[] {
  return tests.map((test) => all.filter(test)).find((passed) => passed.length > 0) ?? [];
}

interface ClientMatch {
  client?: ClientDetail;
  siteId?: string;
  doubt?: Doubt;
}

/** Of several clients it picks none, because an order for the wrong pub looks just like one for the right pub. */
export async function matchClient(context: Context, said: string): Promise<ClientMatch> {
  const query = { teamId: context.team.id, search: withoutArticle(said), pageSize: CANDIDATES };
  const { results } = await performInTeam(context, listClients, query);
  const [only, other] = closest(
    results,
    ({ name, accountCode }) => isSame(said, name) || accountCode?.toLowerCase() === said.toLowerCase(),
    ({ name, deliveryAddress }) => hasWords(said, name, deliveryAddress?.city),
    () => true,
  );
  if (!only || other) return { doubt: other ? 'which_client' : 'no_client' };
  const { client } = await performInTeam(context, getClient, { clientId: only.id });
  const sites = closest(
    client.sites,
    ({ label }) => isSame(said, label ?? client.name),
    ({ label, address }) => hasWords(said, client.name, label, address.city, address.line1),
  );
  const isNamed = sites.length > 0 || hasWords(said, client.name, client.accountCode);
  return { client, siteId: sites.length === 1 ? sites[0]?.id : undefined, doubt: isNamed ? undefined : 'near' };
}

/** A search also matches typos and tasting notes. Those are near, and count only if no name or style matches. */
export async function beersCalled(context: Context, said: string): Promise<{ beers: Beer[]; isNear: boolean }> {
  const { results } = await findBeers(context, withoutArticle(said), CANDIDATES);
  const named = closest(
    results,
    ({ name }) => isSame(said, name),
    ({ name, style, variants }) => hasWords(said, name, style, ...variants.map(({ sku }) => sku)),
  );
  return named.length > 0 ? { beers: named, isNear: false } : { beers: results, isNear: true };
}

interface BeerMatch {
  variantId?: string;
  name?: string;
  doubt?: Doubt;
}

/** Of several formats it picks the client's usual, or else one in stock. It never picks a size that was not asked for. */
export async function matchBeer(context: Context, said: string, format: string, usuals: Usual[]): Promise<BeerMatch> {
  const { beers, isNear } = await beersCalled(context, said);
  if (beers.length === 0) return { doubt: 'no_beer' };
  const fitting = beers.flatMap((beer) =>
    beer.variants.filter((one) => !one.archived && fitsFormat(format, one)).map((one) => ({ ...one, beer })),
  );
  const rank = ({ id, available, beer }: (typeof fitting)[number]): number =>
    4 * (usuals.find(({ variantId }) => variantId === id)?.timesOrdered ?? 0) +
    2 * Number(available > 0) +
    Number(hasWords(said, beer.name));
  const [best, other] = fitting.toSorted((a, b) => rank(b) - rank(a));
  if (!best) return { doubt: 'no_format' };
  const doubt = other ? 'several' : isNear ? 'near' : undefined;
  return { variantId: best.id, name: `${best.beer.name} (${best.format})`, doubt };
}

export function matchDay(said: string, timeZone: string): { date?: string; doubt?: Doubt } {
  const today = dayOf(now(), timeZone);
  const word = DAY_WORD.exec(said)?.[1];
  const date = word && dateOf(word, timeZone);
  if (!word || !date || date < today) return { doubt: 'no_day' };
  const hasMoreWords =
    said
      .replace(word, '')
      .replace(/\b(?:on|for|by|this)\b/gi, '')
      .trim() !== '';
  const isTodayByName = date === today && !/^(?:today|\d)/i.test(word);
  return { date, doubt: hasMoreWords || isTodayByName ? 'which_week' : undefined };
}
