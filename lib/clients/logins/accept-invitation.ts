import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { linkToken } from '#lib/accounts/email-links.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { team } from '#lib/accounts/schemas.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { sha256 } from '#lib/core/text.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { MAIN_SITE_FIRST } from '#lib/orders/client/sites.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { Client, Prisma } from '#prisma/client/client.ts';

const include = { client: { include: { team: true } } } satisfies Prisma.ClientInvitationInclude;
type Invitation = Prisma.ClientInvitationGetPayload<{ include: typeof include }>;

async function openInvitation(tx: Transaction, token: string): Promise<Invitation> {
  const row = await tx.clientInvitation.findFirst({
    where: { hash: sha256(token), expiresAt: { gt: now() } },
    include,
  });
  if (!row) throw new AppError('not_found', 'That invitation has been used, withdrawn or replaced, or has expired.');
  return row;
}

export const previewClientInvitation = defineOperation({
  route: 'POST /client-invitations/preview',
  summary: "Read a brewery's invitation to order, with the token from its link",
  access: anyone,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken }),
  output: z.object({ invitation: z.object({ email: z.string(), clientName: z.string(), team }) }),
  async run({ input }) {
    const { email, client } = await openInvitation(db(), input.token);
    return { invitation: { email, clientName: client.name, team: client.team } };
  },
});

/** Someone who has saved no address gets the client's main one, so that their first checkout is filled in. */
async function offerAddress(tx: Transaction, userId: string, client: Client): Promise<void> {
  const site = await tx.clientSite.findFirst({ where: { clientId: client.id }, orderBy: MAIN_SITE_FIRST });
  if (!site || (await tx.savedAddress.count({ where: { userId } }))) return;
  await tx.savedAddress.createMany({
    data: {
      userId,
      businessName: site.label ?? client.name,
      deliveryAddress: site.address as Address,
      contactPhone: site.phone ?? client.phone,
      notes: site.instructions,
      isDefault: true,
    },
    skipDuplicates: true,
  });
}

async function reportClash(
  tx: Transaction,
  { id, email, client, clashedAt }: Invitation,
  other: Client,
): Promise<void> {
  if (clashedAt) return;
  await tx.clientInvitation.updateMany({ where: { id }, data: { clashedAt: now() } });
  const subject = `${client.name} may be on your list twice`;
  await sendMail(tx, {
    to: await managerEmails(tx, client.teamId),
    subject,
    heading: subject,
    paragraphs: [
      `${email} followed your invitation to order for ${client.name}, but already orders from you as ${other.name}. Nothing has changed.`,
      `If the two are one business, merge them. If this person has moved, remove their login from ${other.name}, and ask them to follow the link again.`,
    ],
    action: { label: `See ${client.name}`, path: `/clients/${client.id}` },
  });
}

export const acceptClientInvitation = defineOperation({
  route: 'POST /client-invitations/accept',
  summary: 'Start ordering for a client, with the token from its invitation',
  description:
    "You must be signed in with the email that was invited. You then have the client's prices and terms, and see its " +
    'orders and invoices. If you already order from that brewery as another client, the answer is 409, nothing moves, ' +
    'and the brewery is asked to merge the two.',
  access: signedIn,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken }),
  output: z.object({ team, clientName: z.string() }),
  async run({ input: { token }, actor }) {
    const { client, other } = await transaction(async (tx) => {
      await lockClient(tx, (await openInvitation(tx, token)).clientId);
      const invitation = await openInvitation(tx, token);
      const { id, email, client } = invitation;
      const { id: clientId, teamId } = client;
      if (email !== actor.email) {
        throw new AppError('forbidden', `This invitation is for ${email}. Sign in with that email.`);
      }
      await requireApproved(tx, teamId, 'take on new buyers');
      const login = { userId: actor.id, teamId };
      await tx.clientLogin.createMany({ data: { ...login, clientId, createdAt: now() }, skipDuplicates: true });
      const joined = await tx.clientLogin.findUniqueOrThrow({
        where: { userId_teamId: login },
        include: { client: true },
      });
      // Joining the two would show one business's orders and debts to another, so only the brewery may do it.
      if (joined.clientId !== clientId) {
        await reportClash(tx, invitation, joined.client);
        return { client, other: joined.client };
      }
      await tx.clientInvitation.delete({ where: { id } });
      // With several people ordering, the name must not follow whatever each of them types.
      await tx.client.updateMany({ where: { id: clientId }, data: { isNamedByBrewery: true } });
      await offerAddress(tx, actor.id, client);
      await audit(tx, teamId, 'clients', `Accepted the invitation to order for ${client.name}`);
      return { client };
    });
    if (other) {
      throw new AppError(
        'duplicate',
        `You already order from ${client.team.name} as ${other.name}. We have asked the brewery to join that up with ${client.name}. Until it does, you can order as before.`,
      );
    }
    return { team: client.team, clientName: client.name };
  },
});
