import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { DeadLink, tokenIn } from '#components/account/dead-link.tsx';
import { JoinTeamForm } from '#components/account/join-team-form.tsx';
import { STAFF_HOME } from '#components/account/landing.ts';
import { SignInInstead } from '#components/account/sign-in-instead.tsx';
import { loadLegal } from '#components/legal/load-legal.ts';
import { currentActor, loadIfAny, type SearchParams } from '#lib/api/pages.ts';
import { previewStaffInvitation } from '#lib/onboarding/join-team.ts';

export const metadata: Metadata = { title: 'Join a team', robots: { index: false } };

const AS_ROLE = { owner: 'an owner', admin: 'an admin', member: 'read-only staff' };

export default async function StaffInvitationPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const token = await tokenIn(props.searchParams);
  const [actor, found] = await Promise.all([currentActor(), loadIfAny(previewStaffInvitation, { token })]);
  if (!found) {
    const why = 'The invitation has been used, withdrawn or replaced, or is over 14 days old. Ask for a new one.';
    return <DeadLink why={why} href="/" action="Go to Brewski" />;
  }
  const { team, teamRole, email, role, senderName } = found.invitation;
  return (
    <AuthCard
      title={`Join ${team.name}`}
      description={`${senderName} has invited you to join as ${teamRole === 'support' ? 'support staff' : AS_ROLE[role]}.`}
      footer={!actor && <SignInInstead next={`/invitations/staff?token=${token}`} />}
    >
      <JoinTeamForm
        legal={await loadLegal()}
        token={token}
        email={email}
        signedInAs={actor?.email}
        next={teamRole === 'brewery' ? STAFF_HOME : '/platform'}
      />
    </AuthCard>
  );
}
