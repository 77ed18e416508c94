import { randomUUID } from 'node:crypto';
import { signedIn } from '#lib/accounts/access.ts';
import { confirmIdentity, identityProof, lockConfirmedUser } from '#lib/accounts/credentials.ts';
import { hashPassword } from '#lib/accounts/passwords.ts';
import { revokeApiTokens } from '#lib/accounts/revoke-api-tokens.ts';
import { lockStaff } from '#lib/accounts/staff-lock.ts';
import { updateCustomer } from '#lib/accounts/update-customer.ts';
import { forgetClientLogins } from '#lib/clients/logins/forget-login.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { ERASED_DOMAIN, sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { User } from '#prisma/client/client.ts';
import { erasureBlockers } from './erasure-blockers.ts';

/** With these held, no checkout can begin and no fellow owner can leave between the checks and the erasure. */
async function lockAccount(tx: Transaction, user: User): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "Cart" WHERE "userId" = ${user.id}::uuid FOR UPDATE`;
  const memberships = await tx.membership.findMany({ where: { userId: user.id }, orderBy: { teamId: 'asc' } });
  for (const { teamId } of memberships) await lockStaff(tx, teamId);
  await lockConfirmedUser(tx, user);
}

/** The invitations that they sent go with their memberships. */
async function leaveTeams(tx: Transaction, userId: string): Promise<void> {
  const where = { userId };
  await revokeApiTokens(tx, userId, 'its creator erased their account');
  for (const { teamId } of await tx.membership.findMany({ where })) {
    await audit(tx, teamId, 'staff', 'Left the team, by erasing their account');
  }
  await tx.membership.deleteMany({ where });
}

async function deletePersonalRecords(tx: Transaction, { id: userId, email }: User): Promise<void> {
  const where = { userId };
  await tx.session.deleteMany({ where });
  await tx.emailLink.deleteMany({ where });
  await tx.twoStepSecret.deleteMany({ where });
  await tx.assistantSession.deleteMany({ where });
  await tx.accountRequest.deleteMany({ where });
  await tx.savedAddress.deleteMany({ where });
  await tx.follow.deleteMany({ where });
  await tx.stockAlert.deleteMany({ where });
  await tx.mailingRecipient.deleteMany({ where });
  await tx.reservationTimer.deleteMany({ where: { buyerId: where.userId } });
  await tx.cartItem.deleteMany({ where: { cart: where } });
  await tx.staffInvitation.deleteMany({ where: { email } });
  await tx.groupInvite.deleteMany({ where: { email } });
  await tx.invoicePayment.updateMany({ where: { receiptEmail: email }, data: { receiptEmail: null } });
  await tx.mail.deleteMany({ where: { to: email } });
  await tx.accountMail.updateMany({ where: { to: email }, data: { to: null, subject: null } });
  await tx.auditEntry.deleteMany({ where: { subjectId: userId, topic: 'notes' } });
  await tx.order.updateMany({ where: { buyerId: userId }, data: { contactPhone: null, notes: null } });
  await tx.orderMessage.updateMany({
    where: { buyerId: userId },
    data: { authorName: 'Erased account', text: 'This message has been erased.' },
  });
  const bought = { buyerId: userId };
  const stops = { OR: [{ kind: 'order' as const, order: bought }, { groupOrder: { orders: { some: bought } } }] };
  await tx.stopPhoto.deleteMany({ where: { stop: stops } });
  await tx.runStop.updateMany({ where: stops, data: { receivedBy: null } });
}

/** A withdrawal is the one entry on a timeline that names a buyer. It may be of a colleague's order. */
async function forgetWithdrawals(tx: Transaction, { id: userId, name }: User): Promise<void> {
  const theirs = [
    { order: { buyerId: userId } },
    { actorName: name, order: { client: { logins: { some: { userId } } } } },
  ];
  await tx.orderEvent.updateMany({
    where: { order: { cancelReason: 'withdrawn' }, OR: theirs },
    data: { actorName: null },
  });
}

export const eraseAccount = defineOperation({
  route: 'POST /me/erase',
  summary: 'Erase your account, for good',
  description:
    'Open orders, or being the only owner of a team, refuse it with 409 and the reason. Issued invoices, credit notes, ' +
    "ledgers and teams' audit logs stay as they are. Orders stay, without your name, email, phone or delivery notes.",
  status: 204,
  access: signedIn,
  rateLimit: [RATES.securityChanges],
  input: identityProof,
  output: noContent,
  async run({ input, actor }) {
    const user = await confirmIdentity(actor, input);
    const passwordHash = await hashPassword(randomUUID());
    await transaction(async (tx) => {
      await lockAccount(tx, user);
      const blockers = await erasureBlockers(tx, user.id);
      if (blockers.length > 0) {
        throw new AppError('wrong_state', `Your account cannot be erased yet. ${blockers.join(' ')}`);
      }
      await leaveTeams(tx, user.id);
      await forgetWithdrawals(tx, user);
      await forgetClientLogins(tx, user);
      await deletePersonalRecords(tx, user);
      await tx.user.update({
        where: { id: user.id },
        data: {
          email: `${randomUUID()}@${ERASED_DOMAIN}`,
          name: 'Erased account',
          passwordHash,
          emailVerifiedAt: null,
          twoStepSince: null,
          erasedAt: now(),
        },
      });
      await updateCustomer(tx, user);
      await sendMail(tx, {
        to: [user.email],
        subject: 'Your Brewski account has been erased',
        heading: 'Your account has been erased',
        paragraphs: [
          'Your sign-in, contact details, saved addresses and saved cards are gone. This is our last email to you.',
          'Breweries keep the invoices and credit notes that they issued to you, and their records of your orders.',
        ],
      });
    });
  },
});
