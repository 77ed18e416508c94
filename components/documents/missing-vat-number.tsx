import type { ReactNode } from 'react';
import { loadSettings } from '#components/settings/load-settings.ts';
import { lacksVatNumber } from '#lib/accounts/paperwork.ts';
import { VatNumberNotice } from './paperwork-notices.tsx';

/** This goes wherever an order can be accepted, because accepting it issues the invoice. */
export async function MissingVatNumber(): Promise<ReactNode> {
  const { settings, editable } = await loadSettings();
  return lacksVatNumber(settings) && <VatNumberNotice linked={editable} className="mb-6 print:hidden" />;
}
