import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { findHoldings, holdingQuery } from './find-holdings.ts';
import { holding } from './schemas.ts';

export const listEmpties = defineOperation({
  route: 'GET /empties',
  summary: "List the clients who hold a brewery's kegs and casks, and for how long",
  description: '`search` looks where it does for clients.',
  access: teamMember,
  input: holdingQuery.extend({ teamId: id }),
  output: pageOf(holding).extend({ kegs: z.int().describe('On every page'), casks: z.int() }),
  run: ({ input, team }) => findHoldings(team, input),
});
