import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { canOperate } from '#components/platform/can-operate.ts';
import { JobsTable } from '#components/platform/jobs-table.tsx';
import { LiveJobs } from '#components/platform/live.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listFailedJobs } from '#lib/webhooks/failed-jobs.ts';

export const metadata: Metadata = { title: 'Failed jobs' };

export default async function JobsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const jobs = await load(listFailedJobs, { page: inputFromUrl(listFailedJobs, searchParams).page });
  const { results, ...paging } = jobs;
  return (
    <>
      <JobsTable jobs={results} canRetry={await canOperate()} />
      <Pagination {...paging} pathname="/platform/jobs" searchParams={searchParams} />
      <LiveJobs jobs={jobs} />
    </>
  );
}
