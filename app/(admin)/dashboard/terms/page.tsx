import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { FirstTermsForm } from '#components/settings/first-terms-form.tsx';
import { loadSettings } from '#components/settings/load-settings.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { load } from '#lib/api/pages.ts';
import { getBilling } from '#lib/billing/get-billing.ts';

export const metadata: Metadata = { title: 'Set your terms' };

export default async function FirstTermsPage(): Promise<ReactNode> {
  const props = await loadSettings();
  const { plan } = await load(getBilling, { teamId: props.settings.id });
  return (
    <>
      <PageHeader
        back={{ href: '/dashboard', label: 'Dashboard' }}
        title="Set your terms"
        description={
          props.editable ? 'You can change them later, in Settings.' : 'Only an owner or admin can set these.'
        }
      />
      <FirstTermsForm {...props} fee={plan} />
    </>
  );
}
