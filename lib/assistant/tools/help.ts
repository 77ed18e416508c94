import { z } from 'zod';
import { firstSentences, type Passage } from '#lib/assistant/help/guide.ts';
import { findPassages, MAX_QUERY_LENGTH } from '#lib/assistant/help/search-help.ts';
import { bullets, link, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { defineTool } from './tool.ts';

export const passageLine = ({ heading, href, body }: Passage): string =>
  `${link(heading, href)}: ${escapeMarkdown(firstSentences(body, 2))}`;

export const searchDocs = defineTool({
  description:
    'Search the user guide, for any question about how Brewski works. Link to the page that you answer from.',
  activity: 'Searching the help',
  input: z.object({ query: z.string().trim().min(1).max(MAX_QUERY_LENGTH) }),
  async run({ query }, { signal }) {
    const found = (await findPassages(query, { signal })).slice(0, 4);
    return {
      result: { passages: found.map(({ title, heading, href, body }) => ({ title, heading, page: href, text: body })) },
      say: bullets(found.map(passageLine)) || 'The [help](/help) has nothing on that.',
    };
  },
});
