import type { ReactNode } from 'react';
import { load } from '#lib/api/pages.ts';
import { getCreditSettings } from '#lib/receivables/credit-settings.ts';
import { PayLinkDialog, type LinkedInvoices } from './pay-link-dialog.tsx';

/** This shows nothing unless the brewery takes cards for its invoices. */
export async function PayLinkButton({
  teamId,
  ...dialog
}: LinkedInvoices & { teamId: string; size?: 'sm' }): Promise<ReactNode> {
  const { payByCard, whyNoCards } = (await load(getCreditSettings, { teamId })).creditSettings;
  return payByCard && !whyNoCards && <PayLinkDialog {...dialog} />;
}
