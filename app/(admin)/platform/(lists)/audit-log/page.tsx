import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuditLog } from '#components/staff/audit-log.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { listPlatformAuditLog } from '#lib/accounts/list-audit-log.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';

export const metadata: Metadata = { title: 'Operators’ audit log' };

export default async function PlatformAuditLogPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const query = inputFromUrl(listPlatformAuditLog, searchParams);
  const { results, ...paging } = await load(listPlatformAuditLog, query);
  const isFiltered = Boolean(query.search || query.topic || query.subjectId);
  return (
    <>
      <AuditLog entries={results} timeZone={DEFAULT_TIME_ZONE} isFiltered={isFiltered} isPlatform />
      <Pagination {...paging} pathname="/platform/audit-log" searchParams={searchParams} />
    </>
  );
}
