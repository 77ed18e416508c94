import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NameForm, PasswordForm } from '#components/account/account-forms.tsx';
import { AccountExport } from '#components/account/data-export.tsx';
import { EmailSection } from '#components/account/email-section.tsx';
import { EraseSection } from '#components/account/erase-section.tsx';
import { SessionsSection } from '#components/account/sessions-section.tsx';
import { TwoStepSection } from '#components/account/two-step-section.tsx';
import { AgreementsSection } from '#components/legal/agreements-section.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { getMe } from '#lib/accounts/get-me.ts';
import { getSecurity } from '#lib/accounts/get-security.ts';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { listAgreements } from '#lib/legal/list-agreements.ts';
import { listErasureBlockers } from '#lib/privacy/erasure-blockers.ts';

export const metadata: Metadata = { title: 'Your account' };

export default async function AccountPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [{ user, teams }, { twoStep, pendingEmail }, { agreements }, { blockers }] = await Promise.all([
    load(getMe, {}),
    load(getSecurity, {}),
    load(listAgreements, {}),
    load(listErasureBlockers, {}),
  ]);
  return (
    <div className="mx-auto max-w-4xl">
      <PageHeader title="Your account" back={teams.length > 0 ? { href: '/', label: 'Back to work' } : undefined} />
      <div className="space-y-10">
        {twoStep.isNeeded && (
          <Notice tone="warning" title="Platform staff must use two-step sign-in">
            The platform’s pages open again as soon as you{' '}
            <a href="#two-step" className="link">
              turn it on
            </a>
            .
          </Notice>
        )}
        <NameForm name={user.name} />
        <EmailSection {...user} pendingEmail={pendingEmail} takesCode={twoStep.isOn} />
        <PasswordForm email={user.email} />
        <TwoStepSection {...twoStep} />
        <SessionsSection searchParams={await props.searchParams} />
        <AgreementsSection split agreements={agreements} />
        <AccountExport />
        <EraseSection blockers={blockers} takesCode={twoStep.isOn} />
      </div>
    </div>
  );
}
