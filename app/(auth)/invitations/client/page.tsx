import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { DeadLink, tokenIn } from '#components/account/dead-link.tsx';
import { SignInInstead } from '#components/account/sign-in-instead.tsx';
import { JoinClientForm } from '#components/clients/logins/join-client-form.tsx';
import { loadLegal } from '#components/legal/load-legal.ts';
import { breweryHref } from '#components/shop/describe.ts';
import { currentActor, loadIfAny, type SearchParams } from '#lib/api/pages.ts';
import { previewClientInvitation } from '#lib/clients/logins/accept-invitation.ts';
import { INVITATION_DAYS } from '#lib/clients/vocabulary.ts';

export const metadata: Metadata = { title: 'Order online', robots: { index: false } };

export default async function ClientInvitationPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const token = await tokenIn(props.searchParams);
  const [actor, found] = await Promise.all([currentActor(), loadIfAny(previewClientInvitation, { token })]);
  if (!found) {
    const why = `The invitation has been used, withdrawn or replaced, or is over ${INVITATION_DAYS} days old. If you have already accepted it, just sign in. Otherwise ask the brewery for a new one.`;
    return <DeadLink why={why} href="/shop" action="Go to the shop" />;
  }
  const { team, email, clientName } = found.invitation;
  return (
    <AuthCard
      title={`Order from ${team.name}`}
      description={`You are invited to order for ${clientName}, at its prices and terms. Everyone who orders for it sees its orders and invoices from this brewery.`}
      footer={!actor && <SignInInstead next={`/invitations/client?token=${token}`} />}
    >
      <JoinClientForm
        legal={await loadLegal()}
        token={token}
        email={email}
        signedInAs={actor?.email}
        next={breweryHref(team)}
      />
    </AuthCard>
  );
}
