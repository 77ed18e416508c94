import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { InvitationsTable } from '#components/staff/invitations-table.tsx';
import { InviteDialog } from '#components/staff/invite-dialog.tsx';
import { StaffTable } from '#components/staff/staff-table.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { listMembers } from '#lib/accounts/list-members.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, signedInActor, type SearchParams } from '#lib/api/pages.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { listStaffInvitations } from '#lib/onboarding/invite-staff.ts';

export const metadata: Metadata = { title: 'Team' };

export default async function TeamPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [actor, team, searchParams] = await Promise.all([signedInActor(), currentTeam(), props.searchParams]);
  const [{ results, ...paging }, invitations] = await Promise.all([
    load(listMembers, { ...inputFromUrl(listMembers, searchParams), teamId: team.id }),
    canManage(team) ? load(listStaffInvitations, { teamId: team.id, pageSize: 200 }) : null,
  ]);
  return (
    <>
      <Section
        title="Staff"
        description="Owners and admins can make changes. Read-only staff can look, but change nothing."
        actions={canManage(team) && <InviteDialog team={team} mailIsOn={isMailOn()} />}
      >
        <StaffTable members={results} team={team} selfId={actor.id} />
        <Pagination {...paging} pathname="/settings/team" searchParams={searchParams} />
      </Section>
      {invitations && invitations.total > 0 && (
        <Section title="Invited" description="An open invitation takes one of your plan’s seats.">
          <InvitationsTable invitations={invitations.results} team={team} />
        </Section>
      )}
    </>
  );
}
