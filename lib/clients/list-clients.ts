import { teamMember } from '#lib/accounts/access.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { clientQuery, findClients } from './find-clients.ts';
import { client } from './schemas.ts';

export const listClients = defineOperation({
  route: 'GET /clients',
  summary: "List a brewery's clients",
  description:
    "`search` looks in a client's names, code, contacts and logins, and in the names, towns, postcodes and phones of their sites.",
  access: teamMember,
  input: clientQuery.extend({ teamId: id }),
  output: pageOf(client),
  run: ({ input, team }) => findClients(team, input),
});
