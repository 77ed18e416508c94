import { z } from 'zod';
import { bullets, link, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { getBrewOptions } from '#lib/catalog/batches/find-batches.ts';
import { fold } from '#lib/core/text.ts';
import { findBeers } from './beers.ts';
import { navigationOutcome } from './navigation.ts';
import { defineTool, performInTeam } from './tool.ts';

export const WHICH_BEER = 'Which beer are you brewing?';
const MAX_CHOICES = 8;

const formFor = (beerId: string): string => `/beers/batches/new?beerId=${beerId}`;

export const startBrew = defineTool({
  description:
    'Open the form that starts a brew (a batch) of a beer. Without a clear beer it gives some choices: ask the user which.',
  activity: 'Starting a brew',
  writes: true,
  input: z.object({
    beer: z.string().trim().max(160).default('').describe("The beer's name, if the user has given it"),
  }),
  async run({ beer: wanted }, context) {
    const { beers } = await performInTeam(context, getBrewOptions, { teamId: context.team.id });
    const exact = beers.filter(({ id, name }) => id === wanted || fold(name) === fold(wanted));
    const matches = exact.length > 0 || !wanted ? exact : (await findBeers(context, wanted, MAX_CHOICES)).results;
    const [only] = matches.length === 1 ? matches : [];
    if (only) return navigationOutcome(formFor(only.id), `the form to brew ${escapeMarkdown(only.name)}`);
    const choices = (matches.length > 0 ? matches : beers).slice(0, MAX_CHOICES);
    const list = bullets(choices.map(({ id, name }) => link(name, formFor(id))));
    return {
      result: { opened: false, askWhichOf: choices.map(({ id, name }) => ({ name, page: formFor(id) })) },
      say: list ? `${WHICH_BEER}\n\n${list}` : 'You have no beer to brew yet. [Add one](/beers/new) first.',
    };
  },
});
