import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { landingPath } from '#components/account/landing.ts';
import { currentTeam } from '#components/admin/current-team.ts';
import { loadStanding } from '#components/admin/load-standing.ts';
import { Checklist } from '#components/dashboard/checklist.tsx';
import { Figures } from '#components/dashboard/figures.tsx';
import { loadWork } from '#components/dashboard/load-work.ts';
import { NeedsDoing } from '#components/dashboard/needs-doing.tsx';
import { SalesSection } from '#components/dashboard/sales-section.tsx';
import { TopSellers } from '#components/dashboard/top-sellers.tsx';
import { AgedSummary } from '#components/debtors/aged-summary.tsx';
import { orderSummary } from '#components/orders/order-summary.ts';
import { Card } from '#components/ui/card.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Section } from '#components/ui/section.tsx';
import { isPlatformStaff } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getSales } from '#lib/dashboard/get-sales.ts';

export const metadata: Metadata = { title: 'Dashboard' };

export default async function DashboardPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  if (isPlatformStaff([team])) redirect(landingPath([team]));
  // The counts are read first: if an order lands between the reads, they are stale and the page refreshes.
  await orderSummary(team.id);
  const [work, { sales }] = await Promise.all([
    loadWork(team),
    load(getSales, { ...inputFromUrl(getSales, searchParams), teamId: team.id }),
  ]);
  const { standing } = await loadStanding(team.id);
  const { dashboard } = work;
  const { hasOrders, takesPayments } = dashboard.setup;
  const isStripeAtFault = dashboard.brokenIntegrations.some(({ integration }) => integration === 'stripe');
  const needsSetUp = !hasOrders || (!takesPayments && !isStripeAtFault);

  return (
    <>
      <PageHeader title="Dashboard" description={!hasOrders && `Welcome to Brewski, ${team.name}.`} className="mb-4" />
      <div className="space-y-6">
        {hasOrders && <Figures sales={sales} owed={work.owed} />}
        {needsSetUp && <Checklist setup={dashboard.setup} team={team} isApproved={standing === 'approved'} />}
        {/* These are client components, so that the page carries their figures and not their markup twice. */}
        <NeedsDoing work={work} />
        {work.owed && work.owed.overdueMinor > 0 && (
          <Section title="Owed to you, by age">
            <Card>
              <AgedSummary totals={work.owed} />
            </Card>
          </Section>
        )}
        {hasOrders && <SalesSection sales={sales} />}
        {sales.salesMinor > 0 && <TopSellers sales={sales} />}
      </div>
    </>
  );
}
