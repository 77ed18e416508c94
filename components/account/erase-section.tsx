'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { api } from '#lib/api/client.ts';
import { IdentityFields, readIdentity } from './identity-fields.tsx';
import { signOut } from './sign-out.ts';

export function EraseSection({ blockers, takesCode }: { blockers: string[]; takesCode: boolean }): ReactNode {
  async function erase(data: FormData): Promise<void> {
    await api.eraseAccount(readIdentity(data));
    await signOut('/account-erased');
  }

  return (
    <Section split title="Erase your account" description="This cannot be undone.">
      <Card className="space-y-4">
        <p className="text-sm text-muted">
          Your sign-in, contact details, addresses and chats are deleted, and you leave your teams. Breweries keep their
          records of your orders, and invoices stay as they were issued, with your name on them.
        </p>
        {blockers.length > 0 ? (
          <Notice tone="neutral" title="Not yet">
            <ul className="space-y-1 wrap-anywhere">
              {blockers.map((blocker) => (
                <li key={blocker}>{blocker}</li>
              ))}
            </ul>
          </Notice>
        ) : (
          <ConfirmDialog
            danger
            title="Erase your account?"
            description="You will no longer be able to open your invoices, so download any that you need first."
            trigger={<Button variant="secondary">Erase my account</Button>}
            confirmLabel="Erase it for good"
            onConfirm={erase}
          >
            <IdentityFields takesCode={takesCode} />
          </ConfirmDialog>
        )}
      </Card>
    </Section>
  );
}
