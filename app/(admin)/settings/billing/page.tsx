import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { AssistantMessages } from '#components/billing/assistant-messages.tsx';
import { CurrentPlan } from '#components/billing/current-plan.tsx';
import { InvoicesTable } from '#components/billing/invoices-table.tsx';
import { loadBilling } from '#components/billing/load-billing.ts';
import { PlanCards } from '#components/billing/plan-cards.tsx';
import { ReturnToast } from '#components/billing/return-toast.tsx';
import { SavedCards } from '#components/billing/saved-cards.tsx';
import { SubscriptionNotice } from '#components/billing/subscription-notice.tsx';
import { BILLING_PATH } from '#components/billing/types.ts';
import { Notice } from '#components/ui/notice.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBillingInvoices } from '#lib/billing/invoices.ts';
import { comparePlans } from '#lib/billing/plans/compare-plans.ts';
import { listPlans } from '#lib/billing/plans/list-plans.ts';
import { listSavedCards } from '#lib/billing/saved-cards.ts';
import { getPaymentSetup } from '#lib/payments/get-payment-setup.ts';

export const metadata: Metadata = { title: 'Billing' };

export default async function BillingPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams, setup] = await Promise.all([currentTeam(), props.searchParams, load(getPaymentSetup, {})]);
  const teamId = team.id;
  const editable = canManage(team) && setup.provider !== 'off';
  const billing = await loadBilling(teamId, { fromStripe: editable && 'from' in searchParams });
  const [catalogue, comparison, saved, invoices] = await Promise.all([
    load(listPlans, {}),
    load(comparePlans, { teamId }),
    editable && load(listSavedCards, { teamId }),
    canManage(team) && load(listBillingInvoices, { ...inputFromUrl(listBillingInvoices, searchParams), teamId }),
  ]);
  const shared = { team, billing, editable };
  return (
    <>
      <div className="space-y-4">
        {setup.provider === 'off' && <Notice tone="warning">{setup.message}</Notice>}
        {editable && !catalogue.pack.priceId && (
          <Notice tone="warning">
            Stripe is not answering, so some things cannot be bought just now. Try again shortly.
          </Notice>
        )}
        <SubscriptionNotice {...shared} />
        <CurrentPlan {...shared} />
        <ReturnToast billing={billing} />
      </div>
      <PlanCards {...shared} catalogue={catalogue} comparison={comparison} />
      <AssistantMessages {...shared} pack={catalogue.pack} vat={catalogue.vat} />
      {saved && <SavedCards {...shared} cards={saved.cards} />}
      {invoices && (
        <Section split title="Invoices" description="For plans and packs. Order fees are on your statement.">
          <InvoicesTable invoices={invoices.results} timeZone={team.timeZone} />
          <Pagination {...invoices} pathname={BILLING_PATH} searchParams={searchParams} />
        </Section>
      )}
    </>
  );
}
