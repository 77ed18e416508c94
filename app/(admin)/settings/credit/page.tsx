import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BankDetailsCard, CreditRulesForm } from '#components/credit/credit-settings-forms.tsx';
import { PayByCardSetting } from '#components/invoice-payments/pay-by-card-setting.tsx';
import { getSecurity } from '#lib/accounts/get-security.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import { getCreditSettings } from '#lib/receivables/credit-settings.ts';

export const metadata: Metadata = { title: 'Credit' };

export default async function CreditSettingsPage(): Promise<ReactNode> {
  const team = await currentTeam();
  const [{ creditSettings }, security] = await Promise.all([
    load(getCreditSettings, { teamId: team.id }),
    load(getSecurity, {}),
  ]);
  const props = { teamId: team.id, settings: creditSettings };
  return (
    <>
      <BankDetailsCard {...props} editable={team.role === 'owner'} takesCode={security.twoStep.isOn} />
      <PayByCardSetting {...props} editable={canManage(team)} />
      <CreditRulesForm {...props} editable={canManage(team)} />
    </>
  );
}
