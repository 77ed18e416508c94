import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { canOperate } from '#components/platform/can-operate.ts';
import { SettingSwitch } from '#components/platform/setting-switch.tsx';
import { InviteSupportDialog, SupportStaffTable } from '#components/platform/support-staff.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { listSupportStaff } from '#lib/onboarding/support-staff.ts';
import { getPlatformSettings } from '#lib/platform/settings.ts';

export const metadata: Metadata = { title: 'Support staff' };

export default async function SupportStaffPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [searchParams, isOperator] = await Promise.all([props.searchParams, canOperate()]);
  const { results, ...paging } = await load(listSupportStaff, inputFromUrl(listSupportStaff, searchParams));
  const { requireStaffTwoStep } = await load(getPlatformSettings, {});
  return (
    <>
      <SettingSwitch setting="requireStaffTwoStep" isOn={requireStaffTwoStep} editable={isOperator} />
      <div className="mb-4 flex flex-wrap items-center justify-between gap-3">
        <p className="text-sm text-muted">Support staff can look at the platform’s pages, and change nothing.</p>
        {isOperator && <InviteSupportDialog mailIsOn={isMailOn()} />}
      </div>
      <SupportStaffTable people={results} canRemove={isOperator} />
      <Pagination {...paging} pathname="/platform/support-staff" searchParams={searchParams} />
    </>
  );
}
