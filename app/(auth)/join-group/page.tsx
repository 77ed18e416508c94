import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { DeadLink, tokenIn } from '#components/account/dead-link.tsx';
import { withNext } from '#components/account/landing.ts';
import { listInWords } from '#lib/delivery/words.ts';
import { GroupHero } from '#components/groups/group-hero.tsx';
import { GroupTerms } from '#components/groups/group-terms.tsx';
import { JoinGroupForm } from '#components/groups/join-group-form.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { currentActor, loadIfAny, type SearchParams } from '#lib/api/pages.ts';
import { getGroupInvitation } from '#lib/groups/membership/emailed-invite.ts';

export const metadata: Metadata = { title: 'Join a group', robots: { index: false } };

export default async function JoinGroupPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const token = await tokenIn(props.searchParams);
  const [actor, found] = await Promise.all([currentActor(), loadIfAny(getGroupInvitation, { token })]);
  if (!found) {
    return (
      <DeadLink
        why="The invitation has been used or withdrawn, or is over 14 days old. Ask the group for a new one."
        href="/"
        action="Go to Brewski"
      />
    );
  }
  const { group } = found;
  const here = `/join-group?token=${token}`;
  const signInInstead = (
    <>
      Already have an account?{' '}
      <Link href={withNext('/sign-in', here)} className="link">
        Sign in
      </Link>
    </>
  );
  return (
    <AuthCard
      title={`Join ${group.name}`}
      description={`Sell alongside ${listInWords(group.members.map(({ name }) => name))}. A pub orders from several of you, and gets one delivery.`}
      footer={!actor && signInInstead}
    >
      <div className="space-y-5">
        <GroupHero group={group} className="aspect-3/1 rounded-xl" />
        <GroupTerms group={group} />
        {actor ? (
          <JoinGroupForm token={token} teams={actor.teams.filter(canManage).map(({ id, name }) => ({ id, name }))} />
        ) : (
          <ButtonLink href={`${withNext('/register', here)}&as=brewer`} size="lg" className="w-full">
            Create an account to join
          </ButtonLink>
        )}
      </div>
    </AuthCard>
  );
}
