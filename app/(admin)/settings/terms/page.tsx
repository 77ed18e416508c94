import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { InvoiceDetailsNotice } from '#components/documents/invoice-details-notice.tsx';
import { DepositVatNotice } from '#components/documents/paperwork-notices.tsx';
import { DepositsForm } from '#components/settings/deposits-form.tsx';
import { loadSettings } from '#components/settings/load-settings.ts';
import { DeliveryForm, TaxForm, TimeZoneForm } from '#components/settings/terms-forms.tsx';
import { mustChooseDepositVat } from '#lib/accounts/paperwork.ts';

export const metadata: Metadata = { title: 'Trade terms' };

export default async function TermsPage(): Promise<ReactNode> {
  const props = await loadSettings();
  return (
    <>
      <InvoiceDetailsNotice {...props} isOnTerms />
      {mustChooseDepositVat(props.settings) && <DepositVatNotice />}
      <DeliveryForm {...props} />
      <DepositsForm {...props} />
      <TaxForm {...props} />
      <TimeZoneForm {...props} timeZones={Intl.supportedValuesOf('timeZone')} />
    </>
  );
}
