import { z } from 'zod';
import { teamManager, teamMember, withoutApiTokens } from '#lib/accounts/access.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { mailContent } from '#lib/core/mail/content.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { pdfReply } from '#lib/orders/documents/download-documents.ts';
import { composeList, type ComposedList } from './compose/compose-list.ts';
import { drawList } from './compose/draw-list.ts';
import { listAsEmail, listAsText } from './compose/write-list.ts';
import { NOTHING_IN_STOCK, requireMaySend } from './sending/allowance.ts';
import { settingsOf } from './settings.ts';

const input = z.object({
  teamId: id,
  clientId: id.optional().describe('Whose prices and delivery day to show. With none, it is as a follower sees it.'),
});

async function listFor(reader: z.output<typeof input>, isEmailed: boolean): Promise<ComposedList> {
  const { note } = await settingsOf(db(), reader.teamId);
  return composeList(db(), { ...reader, note, isEmailed });
}

function requireBeers(list: ComposedList): ComposedList {
  if (list.sections.length === 0) throw new AppError('wrong_state', NOTHING_IN_STOCK);
  return list;
}

export const previewWeeklyList = defineOperation({
  route: 'GET /weekly-list/preview',
  summary: 'See the weekly list as a client would get it now, and as text to paste into a message',
  access: teamMember,
  input,
  output: z.object({ clientName: z.string().nullable(), subject: z.string(), content: mailContent, text: z.string() }),
  async run({ input }) {
    const list = await listFor(input, false);
    const emailed = list.team.takesPayments ? list : await listFor(input, true);
    return { clientName: list.client?.name ?? null, ...listAsEmail(emailed), text: listAsText(list) };
  },
});

export const getWeeklyListPdf = defineOperation({
  route: 'GET /weekly-list/pdf',
  summary: 'Download the weekly list as a PDF',
  description: '409 when nothing is in stock.',
  access: teamMember,
  rateLimit: [RATES.exports],
  input,
  output: rawReply('application/pdf'),
  async run({ input }) {
    const list = requireBeers(await listFor(input, false));
    return pdfReply(await drawList(list), list.brewery, `list-${list.date.replaceAll(' ', '-')}`);
  },
});

export const testWeeklyList = defineOperation({
  route: 'POST /weekly-list/test',
  summary: 'Email the weekly list to yourself alone, as a client would get it now',
  access: withoutApiTokens(teamManager),
  rateLimit: [RATES.listTests],
  input,
  output: z.object({ to: z.string() }),
  async run({ input, actor }) {
    await requireMaySend(actor, input.teamId);
    const { subject, content } = listAsEmail(requireBeers(await listFor(input, true)));
    await transaction((tx) => sendMail(tx, { to: [actor.email], subject: `Test: ${subject}`, ...content }));
    return { to: actor.email };
  },
});
