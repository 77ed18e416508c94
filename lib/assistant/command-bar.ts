import { db } from '#lib/core/db.ts';
import { indexOfClosestName } from '#lib/core/search/closest-name.ts';
import { pagesOpenTo, type AdminPage } from './admin-pages.ts';
import { DAY_WORD } from './days.ts';
import { findRecords } from './find-records.ts';
import { findPassages, MAX_QUERY_LENGTH } from './help/search-help.ts';
import { bullets } from './markdown.ts';
import { answerStockQuestion } from './orders/stock-question.ts';
import { readOrderMessage } from './orders/read-message.ts';
import { beerLine } from './tools/beers.ts';
import { DRAFT_ORDER } from './tools/draft-order.ts';
import { WHICH_BEER } from './tools/brews.ts';
import { clientLine } from './tools/clients.ts';
import { passageLine } from './tools/help.ts';
import { orderLine } from './tools/orders.ts';
import type { Context } from './tools/tool.ts';
import { callTool } from './turns/call-tool.ts';
import type { Turn } from './turns/turn.ts';

const MAX_SEARCH_LENGTH = 160;
const MAX_RESULTS = 5;

const OPEN = /^(open( up)?|go( back)? to|goto|take me to|navigate to|show( me)?|view|see|list) /i;
const FIND = /^(find|search( for)?|look (up|for)) /i;
const FILLER = /^(the|my|our|all) | (page|screen|tab)$/gi;
const KIND = /^(beers?|orders?|clients?|stock|price)( (of|for|from|called|named))? /i;
const NEW_RECORD =
  /^(?:(?:create|add|make|start)(?: an?)?(?: new)?|new) (beer|group)?\b ?(?:called |named )?(.*?)(?: ?(?:at )?(\d{1,2}(?:\.\d+)?) ?%(?: abv)?)?$/i;
const BREW = /^(?:(?:start|begin|new)(?: an?)?(?: new)? (?:brew|batch)(?:ing)?|brew)(?: (?:of |for )?(.*))?$/i;
const ORDER_NUMBER = /\border (?:number |no\.? ?)?#?(\d{1,9})\b/i;
const GOING_OUT = /\b(go(es|ing)? out|deliver(ies|ing)|runs?|on the vans?|due out)\b/i;
const WHO_OWES = /\bwho\b.*\b(owes?|overdue|late|(not|n['’]t) paid)\b|\b(am i|are we|is) owed\b/i;
const OWED_BY = /^(?:what|how much) do(?:es)? (.{1,160}?) owe\b/i;
const HOW_TO = /^(how (do|can|to)|why|can i)\b/i;
const EXAMPLES = 'Try “open orders”, a beer’s name, an order number or a question for the [help](/help).';

async function findPageByName(typed: string, context: Context): Promise<AdminPage | undefined> {
  const named = pagesOpenTo(context)
    .filter(({ route }) => !route.includes(':'))
    .flatMap((page) => [page.title, ...(page.aliases ?? [])].map((name) => ({ name, page })));
  const index = await indexOfClosestName(
    typed,
    named.map(({ name }) => name),
  );
  return index === undefined ? undefined : named[index]?.page;
}

function formFor(command: string): object | undefined {
  const [, kind, name, abv] = NEW_RECORD.exec(command) ?? [];
  if (!kind && !abv) return undefined;
  const prefill = { name: name || undefined, targetAbv: abv ? Number(abv) : undefined };
  return { target: `new_${kind?.toLowerCase() ?? 'beer'}`, prefill };
}

async function askedWhichBeer({ sessionId }: Turn): Promise<boolean> {
  const last = await db().assistantTurn.findFirst({
    where: { sessionId, status: { not: 'running' } },
    orderBy: { id: 'desc' },
  });
  return last?.reply.includes(WHICH_BEER) ?? false;
}

const tidy = (text: string): string =>
  text
    .toWellFormed()
    .replace(/\s+/g, ' ')
    .replace(/^((please|can you|could you) )+|,? (please|thanks|cheers)\W*$|[.?!]+$/gi, '');

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [`**${title}**\n\n${bullets(lines.slice(0, MAX_RESULTS))}`] : [];

/** Answers by matching words, with no model. It opens pages and finds things, and never changes anything. */
export async function answerAsCommandBar(turn: Turn, text: string, whyNoModel?: string): Promise<void> {
  const { context } = turn;
  const run = async (tool: string, input: object): Promise<void> => turn.say((await callTool(turn, tool, input)).say);
  const command = tidy(text.slice(0, MAX_QUERY_LENGTH));
  const subject = command.replace(OPEN, '').replace(FIND, '').replace(FILLER, '');

  // A pasted order can be longer than any command, and often has a beer on each line.
  const newOrder = readOrderMessage(tidy(text.replace(/\n+(?!for )/gi, ', ')));
  if (newOrder) return run(DRAFT_ORDER, newOrder);
  const stock = await answerStockQuestion(context, command);
  if (stock) return turn.say(stock);
  const brew = BREW.exec(command);
  if (brew) return run('start_brew', { beer: brew[1] });
  const day = GOING_OUT.test(command) && !HOW_TO.test(command) && DAY_WORD.exec(command)?.[1];
  if (day) return run('get_deliveries', { day });
  if (WHO_OWES.test(command) && !HOW_TO.test(command))
    return run('list_debtors', { overdue: /overdue|late/i.test(command) });
  const debtor = OWED_BY.exec(command)?.[1];
  if (debtor) return run('list_debtors', { query: debtor });
  const page = await findPageByName(subject, context);
  if (page) return run('navigate', { route: page.route });
  const form = formFor(command);
  if (form) return run('start_ui_flow', form);

  const search =
    ORDER_NUMBER.exec(command)?.[1] ??
    (subject.replace(KIND, '').slice(0, MAX_SEARCH_LENGTH).toWellFormed().trim() || '?');
  const [{ beers, clients, orders }, passages] = await Promise.all([
    findRecords(context, search, MAX_RESULTS),
    findPassages(command),
  ]);
  if (beers.total > 0 && search === command && (await askedWhichBeer(turn))) return run('start_brew', { beer: search });
  if (OPEN.test(command)) {
    const order = orders.results.find(({ number }) => String(number) === search.replace('#', ''));
    const [beer] = beers.total === 1 && !/^order/i.test(subject) ? beers.results : [];
    if (order) return run('navigate', { route: `/orders/${order.id}` });
    if (beer) return run('navigate', { route: `/beers/${beer.id}` });
  }
  const records = [
    ...section('Beers', beers.results.map(beerLine)),
    ...section('Clients', clients.results.map(clientLine)),
    ...section('Orders', orders.results.map(orderLine)),
  ];
  const found = records.length > 0 ? records : section('From the help', passages.slice(0, 3).map(passageLine));
  if (whyNoModel) turn.say(whyNoModel);
  turn.say(found.join('\n\n') || `Nothing matches that. ${EXAMPLES}`);
}
