import type { ReactNode } from 'react';
import { AGREED_KINDS, LEGAL_TITLES } from '#lib/accounts/legal-titles.ts';
import type { LegalVersion } from '#lib/legal/documents.ts';

type Shown = Partial<Record<(typeof AGREED_KINDS)[number], number>>;

/** The `agreedTo` of a form that shows an `AgreementNote`. */
export function versionsShown(legal: LegalVersion[]): Shown {
  return Object.fromEntries(AGREED_KINDS.map((kind) => [kind, legal.find((one) => one.kind === kind)?.version]));
}

/** The links open in a new tab, so that what was typed into the form stays. `action` follows "By". */
export function AgreementNote({ action, legal }: { action: string; legal: LegalVersion[] }): ReactNode {
  const shown = versionsShown(legal);
  const [terms, privacy] = AGREED_KINDS.map(
    (kind) =>
      shown[kind] && (
        <a key={kind} href={`/legal/${kind}?version=${shown[kind]}`} target="_blank" className="link">
          {LEGAL_TITLES[kind].toLowerCase()}
        </a>
      ),
  );
  if (!terms && !privacy) return null;
  return (
    <p className="text-sm text-muted">
      {terms && (
        <>
          By {action} you agree to the {terms}.{' '}
        </>
      )}
      {privacy && <>The {privacy} says how your details are used.</>}
    </p>
  );
}
