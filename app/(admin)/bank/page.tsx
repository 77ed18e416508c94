import { CircleCheck, Landmark, SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ConfirmSure } from '#components/bank/confirm-sure.tsx';
import { LinesTable } from '#components/bank/lines-table.tsx';
import { SetAsideOld } from '#components/bank/set-aside-old.tsx';
import { UploadStatement } from '#components/bank/upload-statement.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Tabs } from '#components/ui/tabs.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBankLines } from '#lib/bank/list-lines.ts';
import { LINE_STATUSES, type LineStatus } from '#lib/bank/vocabulary.ts';

export const metadata: Metadata = { title: 'Bank' };

const VIEWS: Record<LineStatus, { label: string; none: string; why: string }> = {
  sure: {
    label: 'Sure',
    none: 'No sure matches',
    why: 'A match is sure when a payment fits its invoices to the penny.',
  },
  to_check: { label: 'To check', none: 'Nothing to check', why: 'Payments that need you to decide will wait here.' },
  confirmed: {
    label: 'Confirmed',
    none: 'Nothing confirmed yet',
    why: "Each payment that you confirm becomes a receipt on the client's account.",
  },
  set_aside: {
    label: 'Set aside',
    none: 'Nothing set aside',
    why: 'This is for money that is not from a client, such as Stripe payouts.',
  },
};

export default async function BankPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { status: chosen, search, page } = inputFromUrl(listBankLines, searchParams);
  const query = { teamId: team.id, search, page };
  // The page opens on the sure matches, and moves on to the rest once there are none.
  const first = await load(listBankLines, { ...query, status: chosen ?? 'sure' });
  const status = chosen ?? (first.summary.sure.count > 0 ? 'sure' : 'to_check');
  const { results, summary, ...paging } =
    chosen || status === 'sure' ? first : await load(listBankLines, { ...query, status });
  const counts = {
    sure: summary.sure.count,
    to_check: summary.toCheck.count,
    confirmed: summary.confirmedCount,
    set_aside: summary.setAsideCount,
  };
  const editable = canManage(team);
  const tabs = LINE_STATUSES.map((one) => ({
    label: VIEWS[one].label,
    href: queryHref('/bank', searchParams, { status: one }),
    current: one === status,
    count: counts[one],
  }));
  const empty =
    counts[status] > 0 ? (
      <EmptyState icon={<SearchX />} title="Nothing matches" description="Try a payer's name or a reference." />
    ) : (
      <EmptyState icon={<CircleCheck />} title={VIEWS[status].none} description={VIEWS[status].why} />
    );

  return (
    <>
      <PageHeader
        title="Bank"
        description="Upload a statement, and each payment in is matched to the invoices that it pays."
        actions={
          <>
            <ButtonLink variant="secondary" href="/bank/statements">
              Uploads
            </ButtonLink>
            <ButtonLink variant="secondary" href="/bank/payers">
              Payers
            </ButtonLink>
          </>
        }
      />
      {editable && <UploadStatement teamId={team.id} />}
      {editable && counts.sure > 0 && <ConfirmSure teamId={team.id} sure={summary.sure} />}
      {Object.values(counts).some(Boolean) ? (
        <>
          <Tabs label="Payments" tabs={tabs} className="mb-4" />
          <div className="mb-4 flex justify-between gap-2">
            <SearchBox
              label="Search payments"
              param="search"
              placeholder="Payer or reference"
              className="grow sm:max-w-sm"
            />
            {editable && status === 'to_check' && paging.pages > 1 && <SetAsideOld teamId={team.id} />}
          </div>
          <LinesTable teamId={team.id} status={status} lines={results} editable={editable} empty={empty} />
          <Pagination {...paging} pathname="/bank" searchParams={searchParams} />
        </>
      ) : (
        <EmptyState
          icon={<Landmark />}
          title="No payments yet"
          description="Starling, Monzo, Tide, Barclays, Lloyds, NatWest and HSBC are read as they come. For another bank, you may be asked once what each column is."
        />
      )}
    </>
  );
}
