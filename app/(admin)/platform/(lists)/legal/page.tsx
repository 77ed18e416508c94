import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LegalForm } from '#components/legal/legal-form.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { loadIfAny } from '#lib/api/pages.ts';
import { getLegalDocument, legalKind } from '#lib/legal/documents.ts';

export const metadata: Metadata = { title: 'Legal pages' };

export default async function LegalPagesPage(): Promise<ReactNode> {
  const editable = await canOperate();
  const published = await Promise.all(legalKind.options.map((kind) => loadIfAny(getLegalDocument, { kind })));
  return (
    <div className="space-y-10">
      <p className="max-w-prose text-sm text-muted">
        These are yours to write: Brewski comes with none. They are linked from the footer, sign-up and checkout. A
        version is in force as soon as you publish it, and can never be changed or removed.
      </p>
      {legalKind.options.map((kind, index) => (
        <LegalForm key={kind} kind={kind} current={published[index]?.document} editable={editable} />
      ))}
    </div>
  );
}
