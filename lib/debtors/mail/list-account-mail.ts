import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { AccountMailKind, AccountMailStatus } from '#prisma/client/enums.ts';

export const accountMail = z
  .object({
    id: z.string(),
    clientId: z.string(),
    clientName: z.string(),
    kind: z.enum(AccountMailKind),
    status: z
      .enum(AccountMailStatus)
      .describe(
        '`refused` by the mail server, or `dropped` because by its turn it was not needed or could not be sent',
      ),
    to: z.string().nullable(),
    subject: z.string().nullable(),
    amountMinor: z.int().nullable().describe('What a reminder asked for, or a statement’s closing balance'),
    invoices: z.array(z.object({ orderId: z.string(), number: z.string(), amountMinor: z.int() })),
    periodFrom: z.string().nullable(),
    periodTo: z.string().nullable(),
    actorName: z.string().nullable().describe('Null for one that went by itself'),
    createdAt: time,
    sentAt: time.nullable(),
  })
  .meta({ id: 'AccountMail' });

export type AccountMailView = z.output<typeof accountMail>;

export const accountMailParts = {
  client: { select: { name: true } },
  lines: { orderBy: { number: 'asc' } },
} satisfies Prisma.AccountMailInclude;

type Row = Prisma.AccountMailGetPayload<{ include: typeof accountMailParts }>;

export function presentAccountMail({ client, lines, amountMinor, ...mail }: Row): z.input<typeof accountMail> {
  return {
    ...mail,
    clientName: client.name,
    invoices: lines,
    amountMinor: amountMinor === null ? null : Number(amountMinor),
  };
}

export const listAccountMail = defineOperation({
  route: 'GET /debtors/emails',
  summary: 'List the reminders and statements that a brewery has sent, newest first',
  access: teamMember,
  input: z.object({
    teamId: id,
    clientId: id.optional(),
    kind: z.enum(AccountMailKind).optional(),
    status: z.enum(AccountMailStatus).optional(),
    ...paging,
  }),
  output: pageOf(accountMail),
  async run({ input }) {
    const { teamId, clientId, kind, status } = input;
    const where = { teamId, clientId, kind, status };
    const orderBy = [{ createdAt: 'desc' }, { id: 'desc' }] satisfies Prisma.AccountMailOrderByWithRelationInput[];
    const [total, rows] = await Promise.all([
      db().accountMail.count({ where }),
      db().accountMail.findMany({ where, orderBy, include: accountMailParts, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(presentAccountMail));
  },
});
