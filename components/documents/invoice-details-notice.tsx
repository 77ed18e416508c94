import type { ReactNode } from 'react';
import type { SettingsProps } from '#components/settings/load-settings.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { hasAddress, lacksVatNumber } from '#lib/accounts/paperwork.ts';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { load } from '#lib/api/pages.ts';
import { plural } from '#lib/core/format.ts';
import { countCorrectableDocuments } from '#lib/orders/documents/correct-documents.ts';
import { IssueCopiesButton } from './issue-copies-button.tsx';

function gapsOf(settings: Settings): { title: string; why: string } | null {
  const forVat = [lacksVatNumber(settings) && 'VAT number', !hasAddress(settings) && 'address'].filter(Boolean);
  const reasons = [
    settings.vatRegistered && forVat.length > 0 && `Clients need ${forVat.length > 1 ? 'both' : 'it'} to reclaim VAT.`,
    lacksVatNumber(settings) && 'If you are not registered, switch VAT off.',
    !settings.awrsNumber && 'HMRC requires your AWRS number on every wholesale invoice.',
  ].filter(Boolean);
  if (reasons.length === 0 && forVat.length === 0) return null;
  return { title: `Your invoices have no ${forVat.join(' or ') || 'AWRS number'}`, why: reasons.join(' ') };
}

/** Says what a brewery's next invoice will lack, and offers to correct those that lacked a VAT number. */
export async function InvoiceDetailsNotice(props: SettingsProps & { isOnTerms?: boolean }): Promise<ReactNode> {
  const { settings, editable, isOnTerms } = props;
  const { count } = await load(countCorrectableDocuments, { teamId: settings.id });
  const gaps = gapsOf(settings);
  const mend = hasAddress(settings)
    ? !isOnTerms && { href: '/settings/terms', label: 'Go to your terms' }
    : { href: '/settings', label: 'Go to your profile' };
  if (!gaps && count === 0) return null;
  return (
    <div className="mb-6 space-y-4">
      {gaps && (
        <Notice
          tone="warning"
          title={gaps.title}
          action={
            editable &&
            mend && (
              <ButtonLink href={mend.href} variant="secondary" size="sm">
                {mend.label}
              </ButtonLink>
            )
          }
        >
          {gaps.why}
        </Notice>
      )}
      {count > 0 && (
        <Notice
          tone="warning"
          title={`${plural(count, 'invoice or credit note lacks', 'invoices and credit notes lack')} your VAT number`}
          action={editable && <IssueCopiesButton settings={settings} count={count} />}
        >
          Your clients need corrected copies to reclaim the VAT. The originals stay as they are.
        </Notice>
      )}
    </div>
  );
}
