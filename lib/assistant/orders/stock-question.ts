import { bullets, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { beerLink } from '#lib/assistant/tools/beers.ts';
import type { Context } from '#lib/assistant/tools/tool.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import { fitsFormat } from '#lib/catalog/trade-names.ts';
import { beersCalled } from './match-names.ts';
import { readLine } from './read-message.ts';

const MAX_BEERS = 5;
const ASKS =
  /^(?:how (?:much|many)(?: stock)?(?: of)?|(?:have we(?: got)?|do we have|is there|are there)(?: any)?|(?:what(?:['’]s| is) the )?stock(?: levels?)? (?:of|for)|any|is) (.+)$/i;
const TAIL = /(?: (?:have we(?: got)?|do we have|we have|is|are|there|left|in stock|available))+$/i;

function stockOf(beer: Beer, format: string): string {
  const current = beer.variants.filter(({ archived }) => !archived);
  const asked = current.filter((variant) => fitsFormat(format, variant));
  const lines = (asked.length > 0 ? asked : current).map(({ format: name, available, stock }) => {
    const promised = stock > available ? `, and ${stock - available} set aside for orders` : '';
    return `${escapeMarkdown(name)}: **${available}** available${promised}`;
  });
  const remark =
    current.length === 0 ? ' has no formats yet.' : asked.length === 0 ? ' does not come in that size.' : '';
  return `${beerLink(beer)}${remark}\n\n${bullets(lines)}`.trim();
}

/** Answers "how many kegs of pale have we got?" with no model. It gives undefined unless the question names a beer. */
export async function answerStockQuestion(context: Context, question: string): Promise<string | undefined> {
  const subject = ASKS.exec(question)?.[1]?.replace(TAIL, '');
  if (!subject || subject.length > 160) return undefined;
  const { beer, format = '' } = readLine(subject);
  const { beers } = await beersCalled(context, beer);
  const more = beers.length > MAX_BEERS ? [`And ${beers.length - MAX_BEERS} more. Give more of the name.`] : [];
  return [...beers.slice(0, MAX_BEERS).map((one) => stockOf(one, format)), ...more].join('\n\n') || undefined;
}
