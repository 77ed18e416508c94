import { z } from 'zod';
import { teamOwner, withoutApiTokens } from '#lib/accounts/access.ts';
import { confirmIdentity, identityProof, lockConfirmedUser } from '#lib/accounts/credentials.ts';
import { audit } from '#lib/core/audit.ts';
import { transaction } from '#lib/core/db.ts';
import { id, line } from '#lib/core/fields.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { Team } from '#prisma/client/client.ts';
import { bankDetails, type BankDetails } from './schemas.ts';
import { formatSortCode } from './vocabulary.ts';

export function bankDetailsOf({ bankAccountName, bankSortCode, bankAccountNumber }: Team): BankDetails | null {
  if (!bankAccountName || !bankSortCode || !bankAccountNumber) return null;
  return { accountName: bankAccountName, sortCode: bankSortCode, accountNumber: bankAccountNumber };
}

const digits = (count: number, example: string): z.ZodType<string, string> =>
  z
    .string()
    .max(20)
    .transform((text) => text.replace(/[\s-]/g, ''))
    .refine((text) => text.length === count && /^\d+$/.test(text), `Must be ${count} digits, such as ${example}.`);

const inWords = (bank: BankDetails | null): string =>
  bank ? `${bank.accountName}, ${formatSortCode(bank.sortCode)}, ${bank.accountNumber}` : 'none';

export const updateBankDetails = defineOperation({
  route: 'PUT /settings/bank-details',
  summary: 'Change the bank account that invoices ask clients to pay into',
  description:
    'It takes the owner’s password, and every owner is emailed. Invoices already issued keep what they show.',
  access: withoutApiTokens(teamOwner),
  rateLimit: [RATES.securityChanges],
  input: identityProof.extend({
    teamId: id,
    bank: z
      .object({ accountName: line(80), sortCode: digits(6, '12-34-56'), accountNumber: digits(8, '12345678') })
      .nullable()
      .describe('Null takes them off new invoices'),
  }),
  output: z.object({ bank: bankDetails.nullable() }),
  async run({ input: { teamId, bank, ...proof }, actor }) {
    const user = await confirmIdentity(actor, proof);
    await transaction(async (tx) => {
      await lockConfirmedUser(tx, user);
      await tx.$executeRaw`SELECT 1 FROM "Team" WHERE id = ${teamId}::uuid FOR NO KEY UPDATE`;
      const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
      const [before, after] = [inWords(bankDetailsOf(team)), inWords(bank)];
      if (before === after) return;
      await tx.team.update({
        where: { id: teamId },
        data: {
          bankAccountName: bank?.accountName ?? null,
          bankSortCode: bank?.sortCode ?? null,
          bankAccountNumber: bank?.accountNumber ?? null,
        },
      });
      await audit(tx, teamId, 'money', `Changed the bank details from ${before} to ${after}`);
      const owners = await tx.user.findMany({ where: { memberships: { some: { teamId, role: 'owner' } } } });
      const subject = `The bank details of ${team.name} were changed`;
      await sendMail(tx, {
        to: owners.map(({ email }) => email),
        subject,
        heading: subject,
        paragraphs: [
          `${actor.name} (${actor.email}) changed the account that new invoices ask your clients to pay into.`,
          `Before: ${before}\nNow: ${after}`,
          'If you did not expect this, put the details right and change that password at once. Then warn any client who has been invoiced since.',
        ],
        action: { label: 'Check the bank details', path: '/settings/credit' },
      });
    });
    return { bank };
  },
});
