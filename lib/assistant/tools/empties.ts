import { z } from 'zod';
import { bullets, link } from '#lib/assistant/markdown.ts';
import { listEmpties } from '#lib/clients/empties/list-empties.ts';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import { plural } from '#lib/core/format.ts';
import { defineTool, performInTeam } from './tool.ts';

export const readEmpties = defineTool({
  description: "List the clients who hold the brewery's kegs and casks (empties), longest out first.",
  activity: 'Counting empties',
  input: z.object({ query: z.string().max(160).optional().describe('A business, contact or town') }),
  async run({ query }, context) {
    const input = { teamId: context.team.id, search: query, pageSize: 15 };
    const { total, kegs, casks, results } = await performInTeam(context, listEmpties, input);
    const clients = results.map(({ outSince, depositBalanceMinor, ...facts }) => facts);
    const lines = results.map(
      (one) =>
        `${link(one.clientName, `/clients/${one.clientId}`)}: ${describeEmpties(one)}, the oldest out for ${plural(one.daysOut ?? 0, 'day')}`,
    );
    return {
      result: { total, kegs, casks, clients, page: '/clients/empties' },
      say: bullets(lines) || 'No kegs or casks are counted as out.',
    };
  },
});
