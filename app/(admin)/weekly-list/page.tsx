import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { ListComposer } from '#components/weekly-list/list-composer.tsx';
import { ListPreview } from '#components/weekly-list/list-preview.tsx';
import { ListSchedule } from '#components/weekly-list/list-schedule.tsx';
import { MailingsTable } from '#components/weekly-list/mailings-table.tsx';
import { SendingProgress } from '#components/weekly-list/sending-progress.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, loadIfAny, type SearchParams } from '#lib/api/pages.ts';
import { listMailings } from '#lib/weekly-list/mailings.ts';
import { getWeeklyList } from '#lib/weekly-list/manage-list.ts';
import { previewWeeklyList } from '#lib/weekly-list/preview-list.ts';
import { FOLLOW_DAYS } from '#lib/weekly-list/vocabulary.ts';

export const metadata: Metadata = { title: 'Weekly list' };

export default async function WeeklyListPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const teamId = team.id;
  const asked = inputFromUrl(previewWeeklyList, searchParams).clientId;
  const [{ list }, { results, ...paging }, theirs] = await Promise.all([
    load(getWeeklyList, { teamId }),
    load(listMailings, { teamId, page: inputFromUrl(listMailings, searchParams).page, pageSize: 5 }),
    asked ? loadIfAny(previewWeeklyList, { teamId, clientId: asked }) : null,
  ]);
  // A client who has been merged away, or is another team's, gives way to the general list.
  const reader = { teamId, clientId: theirs ? asked : undefined };
  const preview = theirs ?? (await load(previewWeeklyList, reader));
  const editable = canManage(team);
  const sending = results.find(({ status }) => status === 'sending');
  return (
    <>
      <PageHeader
        title="Weekly list"
        description="Tell your clients what is available, each at their own prices and with their next delivery day."
      />
      {sending && <SendingProgress mailing={sending} editable={editable} />}
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-2">
        <div className="space-y-8">
          <ListComposer key={teamId} list={list} reader={reader} editable={editable} />
          <ListSchedule key={`${teamId} schedule`} teamId={teamId} list={list} editable={editable} />
        </div>
        <ListPreview preview={preview} reader={reader} />
      </div>
      {paging.total > 0 && (
        <Section
          title="Sent"
          description={`An order counts if it came within ${FOLLOW_DAYS} days of that client’s latest list, in the shop or by phone.`}
          className="mt-8"
        >
          <MailingsTable mailings={results} timeZone={team.timeZone} />
          <Pagination {...paging} pathname="/weekly-list" searchParams={searchParams} />
        </Section>
      )}
    </>
  );
}
