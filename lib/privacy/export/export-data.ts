import { z } from 'zod';
import { signedIn, teamOwner, withoutApiTokens } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { jsonDownload } from './json-download.ts';
import { TEAM_EXPORT } from './team-tables.ts';
import { USER_EXPORT } from './user-tables.ts';

const description =
  'The file is `{exportedAt, leftOut, tables}`. `tables` has a list of rows for each table, and `leftOut` names the ' +
  'other tables under the reason for each. Files are in base 64. Tables and columns follow the database, and may ' +
  'change in any release.';

export const exportMe = defineOperation({
  route: 'GET /me/export',
  summary: 'Download what is held about you, as JSON',
  description,
  access: signedIn,
  rateLimit: [RATES.fullExports],
  input: z.object({}),
  output: rawReply('application/json'),
  run: async ({ actor }) => jsonDownload(USER_EXPORT, actor.id, 'brewski account'),
});

export const exportTeam = defineOperation({
  route: 'GET /teams/:teamId/export',
  summary: "Download everything that is a brewery's own, as JSON",
  description,
  access: withoutApiTokens(teamOwner),
  rateLimit: [RATES.fullExports],
  input: z.object({ teamId: id }),
  output: rawReply('application/json'),
  async run({ team }) {
    await audit(db(), team.id, 'keys', 'Exported all of the brewery’s data');
    return jsonDownload(TEAM_EXPORT, team.id, `brewski ${team.slug}`);
  },
});
