import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BusinessDetails } from '#components/books/business-details.tsx';
import { ReconcileButton } from '#components/platform/buttons.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { DeploymentChecks } from '#components/platform/deployment-checks.tsx';
import { FeeForm } from '#components/platform/fee-form.tsx';
import { LimitsForm } from '#components/platform/limits-form.tsx';
import { MonthSoFar } from '#components/platform/month-so-far.tsx';
import { OperatorAlerts } from '#components/platform/operator-alerts.tsx';
import { LatestReconciliation, ReconciliationRuns } from '#components/platform/reconciliations.tsx';
import { UnfinishedWork } from '#components/platform/unfinished-work.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getPlatformFees } from '#lib/billing/platform-fees.ts';
import { getPlatformSettings } from '#lib/platform/settings.ts';
import { listReconciliations } from '#lib/webhooks/reconciliation/runs.ts';

export const metadata: Metadata = { title: 'Platform' };

export default async function PlatformPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [isOperator, searchParams] = await Promise.all([canOperate(), props.searchParams]);
  const { page } = inputFromUrl(listReconciliations, searchParams);
  const [latest, { results: runs, ...paging }, terms, settings] = await Promise.all([
    load(listReconciliations, { pageSize: 1 }),
    load(listReconciliations, { page, pageSize: 10 }),
    isOperator && load(getPlatformFees, {}),
    isOperator && load(getPlatformSettings, {}),
  ]);

  return (
    <div className="space-y-10">
      <OperatorAlerts canDismiss={isOperator} />
      <BusinessDetails onlyIfMissing canEdit={isOperator} />
      <UnfinishedWork />
      <MonthSoFar />
      <Section
        title="Reconciliation"
        description="Every ten minutes, Stripe’s events and accounts are checked, and whatever a lost event left behind is repaired."
        actions={isOperator && <ReconcileButton />}
      >
        <LatestReconciliation run={latest.results[0]} />
      </Section>
      {isOperator && <DeploymentChecks />}
      {terms && (
        <Section
          title="Platform fee"
          description="A change applies to new orders only. An order keeps the fee that it was placed with."
        >
          <FeeForm fees={terms.fees} />
        </Section>
      )}
      {settings && (
        <Section title="Limits" description="These bound what someone with a free account and no card can take.">
          <LimitsForm limits={settings} />
        </Section>
      )}
      {paging.total > 1 && (
        <Section title="Reconciliation history">
          <ReconciliationRuns runs={runs} />
          <Pagination {...paging} pathname="/platform" searchParams={searchParams} />
        </Section>
      )}
    </div>
  );
}
