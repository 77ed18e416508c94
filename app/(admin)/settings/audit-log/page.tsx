import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { AuditLog } from '#components/staff/audit-log.tsx';
import { NotForYourRole } from '#components/staff/not-for-your-role.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { listAuditLog } from '#lib/accounts/list-audit-log.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'Audit log' };

export default async function AuditLogPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  if (team.role !== 'owner') return <NotForYourRole title="Only owners can see the audit log" />;
  const query = inputFromUrl(listAuditLog, searchParams);
  const { results, ...paging } = await load(listAuditLog, { ...query, teamId: team.id });
  return (
    <Section
      title="Audit log"
      description="Who changed prices, stock, terms, staff and keys, and who moved money. No one can edit it."
    >
      <AuditLog
        entries={results}
        timeZone={team.timeZone}
        isFiltered={Boolean(query.search || query.topic)}
        isPlatform={team.teamRole === 'su'}
      />
      <Pagination {...paging} pathname="/settings/audit-log" searchParams={searchParams} />
    </Section>
  );
}
