import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BillingSettingsForm } from '#components/billing/billing-settings-form.tsx';
import { BreakEvenTable } from '#components/billing/break-even-table.tsx';
import { PlatformPlans } from '#components/billing/platform-plans.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { load } from '#lib/api/pages.ts';
import { listPlatformPlans } from '#lib/billing/plans/manage-plans.ts';

export const metadata: Metadata = { title: 'Plans' };

export default async function PlansPage(): Promise<ReactNode> {
  const [listing, editable] = await Promise.all([load(listPlatformPlans, {}), canOperate()]);
  return (
    <div className="space-y-10">
      <PlatformPlans {...listing} editable={editable} />
      <BreakEvenTable {...listing} />
      <BillingSettingsForm settings={listing.settings} editable={editable} />
    </div>
  );
}
