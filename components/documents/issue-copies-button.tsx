'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { toast } from '#components/ui/toast.ts';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';

const copies = (count: number): string => plural(count, 'corrected copy', 'corrected copies');

export function IssueCopiesButton({ settings, count }: { settings: Settings; count: number }): ReactNode {
  async function issue(): Promise<void> {
    const { issued } = await api.issueCorrectedCopies({ teamId: settings.id });
    toast.success(`${copies(issued)} issued`);
  }

  return (
    <ConfirmDialog
      trigger={
        <Button variant="secondary" size="sm">
          Issue corrected copies
        </Button>
      }
      title="Issue corrected copies?"
      description={`Each keeps its number, dates and amounts, and gains the VAT number ${settings.vatNumber}. Your clients are emailed, and this cannot be undone.`}
      confirmLabel={`Issue ${copies(count)}`}
      onConfirm={issue}
    >
      <p className="text-sm text-muted">
        If you registered after some of these sales, first fill in “Registered since” under Trade terms, so that they
        are left out.
      </p>
    </ConfirmDialog>
  );
}
