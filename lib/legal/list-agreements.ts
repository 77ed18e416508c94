import { z } from 'zod';
import { platformStaff, signedIn } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { AgreementOccasion, type Agreement as StoredAgreement } from '#prisma/client/client.ts';
import { legalKind } from './documents.ts';

const agreement = z
  .object({
    kind: legalKind,
    version: z.int(),
    occasion: z.enum(AgreementOccasion),
    wasNamed: z.boolean().describe('False when a program named no version, so that this was only the one in force'),
    agreedAt: time,
  })
  .meta({ id: 'Agreement' });

export type Agreement = z.output<typeof agreement>;

const agreementsReply = z.object({ agreements: z.array(agreement) }).meta({ id: 'AgreementsReply' });

async function agreementsOf(userId: string): Promise<{ agreements: StoredAgreement[] }> {
  const agreements = await db().agreement.findMany({
    where: { userId },
    orderBy: [{ agreedAt: 'desc' }, { kind: 'asc' }],
  });
  return { agreements };
}

export const listAgreements = defineOperation({
  route: 'GET /me/agreements',
  summary: 'List the versions of the terms and the privacy notice that you have registered or checked out under',
  access: signedIn,
  input: z.object({}),
  output: agreementsReply,
  run: ({ actor }) => agreementsOf(actor.id),
});

export const listUserAgreements = defineOperation({
  route: 'GET /platform/users/:userId/agreements',
  summary: 'List the versions of the terms and the privacy notice that a user has registered or checked out under',
  access: platformStaff,
  input: z.object({ userId: id }),
  output: agreementsReply,
  run: ({ input }) => agreementsOf(input.userId),
});
