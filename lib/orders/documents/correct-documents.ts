import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { letterheadOf } from '#lib/accounts/letterhead.ts';
import { hasAddress } from '#lib/accounts/paperwork.ts';
import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, runSql, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { ORDER_BUYER } from '#lib/orders/client/contact.ts';
import { pastMailAllowance } from '#lib/orders/client/mail-allowance.ts';
import { Prisma, type Team } from '#prisma/client/client.ts';
import { sellerOf } from './parties.ts';

const hasVatNumber = (team: Team): boolean => team.vatRegistered && Boolean(team.vatNumber);

/**
 * Selects the documents that show VAT without a number, and whose latest copy lacks the team's number too. A credit note
 * goes by the day of its invoice. The test on `content` is that of the index "Document_without_vat_number".
 */
function correctable({ id: teamId, vatNumber, vatRegisteredOn, timeZone }: Team): Prisma.Sql {
  return Prisma.sql`
    SELECT id, "orderId" FROM "Document" document
    WHERE "teamId" = ${teamId}::uuid AND content->>'showsVat' = 'true' AND content->'seller'->>'vatNumber' IS NULL
      AND (COALESCE(content->'credits'->>'issuedAt', content->>'taxPoint')::timestamptz AT TIME ZONE ${timeZone})::date
        >= ${vatRegisteredOn ?? '-infinity'}::text::date
      AND ${vatNumber} IS DISTINCT FROM (
        SELECT "vatNumber" FROM "DocumentCorrection" WHERE "documentId" = document.id ORDER BY id DESC LIMIT 1
      )`;
}

function emailTo(buyerEmail: string, count: number, team: Team): Email {
  const { name } = team;
  const subject = `Corrected invoices from ${name}`;
  return {
    to: buyerEmail ? [buyerEmail] : [],
    subject,
    letterhead: letterheadOf(team),
    heading: subject,
    paragraphs: [
      `${name} left its VAT number off ${plural(count, 'document')} that it sent you, and has now issued ${count === 1 ? 'a corrected copy' : 'corrected copies'}.`,
      'The numbers, dates and amounts are the same, and there is nothing more to pay. Keep each copy with its original, and reclaim its VAT only once.',
    ],
    action: { label: 'See your invoices', path: '/shop/invoices' },
  };
}

export const countCorrectableDocuments = defineOperation({
  route: 'GET /documents/corrections',
  summary: 'Count the invoices and credit notes that a corrected copy would give a VAT number',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({ count: z.int().describe('0 until the brewery has given its VAT number') }),
  async run({ input: { teamId } }) {
    const team = await db().team.findUniqueOrThrow({ where: { id: teamId } });
    if (!hasVatNumber(team)) return { count: 0 };
    const [found] = await runSql<[{ count: number }]>(
      Prisma.sql`SELECT count(*)::int AS count FROM (${correctable(team)}) documents`,
    );
    return found;
  },
});

export const issueCorrectedCopies = defineOperation({
  route: 'POST /documents/corrections',
  summary: 'Issue corrected copies of the invoices and credit notes that show VAT without a VAT number',
  description:
    'The originals do not change, and each buyer is emailed once. Sales from before `vatRegisteredOn` are left out. ' +
    '409 until the brewery has a VAT number and an address. Repeating it issues nothing more.',
  access: teamManager,
  rateLimit: [RATES.correctedCopies],
  input: z.object({ teamId: id }),
  output: z.object({ issued: z.int() }),
  run: ({ input: { teamId } }) =>
    transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "Team" WHERE id = ${teamId}::uuid FOR NO KEY UPDATE`;
      const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
      if (!hasVatNumber(team)) throw new AppError('wrong_state', 'Give your VAT number first, under Trade terms.');
      if (!hasAddress(team)) throw new AppError('wrong_state', 'Give your address first, under Settings.');
      const { vatNumber, awrsNumber, address } = sellerOf(team);
      const buyers = await tx.$queryRaw<{ email: string; count: number }[]>`
        WITH documents AS (${correctable(team)}), copies AS (
          INSERT INTO "DocumentCorrection" ("documentId", "vatNumber", "awrsNumber", address, "issuedAt")
          SELECT id, ${vatNumber}, ${awrsNumber}, ${address}::text[], ${now()} FROM documents
        )
        SELECT ${ORDER_BUYER} ->> 'email' AS email, count(*)::int AS count
        FROM documents JOIN "Order" o ON o.id = documents."orderId" GROUP BY 1`;
      const issued = sumOf(buyers, ({ count }) => count);
      if (issued > 0) await audit(tx, teamId, 'terms', `Issued corrected copies of ${plural(issued, 'document')}`);
      const withheld = await pastMailAllowance(tx, teamId, buyers.map(({ email }) => email).filter(Boolean));
      if (withheld.size > 0)
        await audit(
          tx,
          teamId,
          'terms',
          `Did not email ${plural(withheld.size, 'client')} about corrected copies, because the day’s allowance was used up`,
        );
      const told = buyers.filter(({ email }) => !withheld.has(email));
      const replyTo = await replyAddressOf(tx, team);
      await sendMail(tx, ...told.map(({ email, count }) => ({ ...emailTo(email, count, team), replyTo })));
      return { issued };
    }),
});
