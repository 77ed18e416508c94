import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply, requireActor, type Access } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { PDF, pdfReply } from '#lib/orders/documents/download-documents.ts';
import { drawStatement } from './draw-statement.ts';
import { readStatement, statementPeriod, statementRange } from './read-statement.ts';

const staffOrLogin: Access<{ clientId: string }, { timeZone: string }> = {
  who: 'Any member of the client’s team, or someone who orders for that client',
  needsSignIn: true,
  admitsApiTokens: true,
  async grant(caller, { clientId }) {
    const actor = requireActor(caller);
    const client = await db().client.findUnique({
      where: { id: clientId },
      select: { team: { select: { id: true, timeZone: true } }, logins: { select: { userId: true } } },
    });
    if (!client) throw notFound('client');
    const isLogin = !actor.apiTokenId && client.logins.some(({ userId }) => userId === actor.id);
    if (isLogin || actor.teams.some((team) => team.id === client.team.id)) return { timeZone: client.team.timeZone };
    throw new AppError('forbidden', 'That account is not yours.');
  },
};

export const getClientStatement = defineOperation({
  route: 'GET /clients/:clientId/statement',
  summary: 'Get a client’s statement for any period, as a PDF',
  access: staffOrLogin,
  rateLimit: [RATES.statements],
  input: z.object({ clientId: id, ...statementRange }),
  output: rawReply(PDF),
  async run({ input, timeZone }) {
    const statement = await readStatement(input.clientId, statementPeriod(input, timeZone));
    return pdfReply(await drawStatement(statement), statement.team.name, `statement-${statement.to}`);
  },
});
