import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { loadStanding } from '#components/admin/load-standing.ts';
import { Checklist } from '#components/dashboard/checklist.tsx';
import { NeedsDoing } from '#components/dashboard/needs-doing.tsx';
import { SalesSection } from '#components/dashboard/sales-section.tsx';
import { TopSellers } from '#components/dashboard/top-sellers.tsx';
import { OrdersHeadline } from '#components/orders/list/orders-headline.tsx';
import { orderSummary } from '#components/orders/order-summary.ts';
import { UpcomingRuns } from '#components/runs/upcoming-runs.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { now } from '#lib/core/clock.ts';
import { getDashboard } from '#lib/dashboard/get-dashboard.ts';
import { getSales } from '#lib/dashboard/get-sales.ts';

export const metadata: Metadata = { title: 'Dashboard' };

export default async function DashboardPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  // The counts are read first: if an order lands between the reads, they are stale and the page refreshes.
  const summary = await orderSummary(team.id);
  const [{ dashboard }, { sales }] = await Promise.all([
    load(getDashboard, { teamId: team.id }),
    load(getSales, { ...inputFromUrl(getSales, searchParams), teamId: team.id }),
  ]);
  const { standing } = await loadStanding(team.id);
  const { hasOrders, takesPayments } = dashboard.setup;
  const isStripeAtFault = dashboard.brokenIntegrations.some(({ integration }) => integration === 'stripe');
  const needsSetUp = !hasOrders || (!takesPayments && !isStripeAtFault);

  return (
    <>
      <PageHeader
        title="Dashboard"
        description={hasOrders ? <OrdersHeadline summary={summary} /> : `Welcome to Brewski, ${team.name}.`}
      />
      <div className="space-y-10">
        {needsSetUp && <Checklist setup={dashboard.setup} team={team} isApproved={standing === 'approved'} />}
        <UpcomingRuns team={team} />
        {/* These are client components, so that the page carries their figures and not their markup twice. */}
        <NeedsDoing dashboard={dashboard} team={team} renderedAt={now().getTime()} />
        {hasOrders && <SalesSection sales={sales} />}
        {sales.salesMinor > 0 && <TopSellers sales={sales} />}
      </div>
    </>
  );
}
