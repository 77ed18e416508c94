'use client';

import { Smartphone } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { QrCode } from '#components/account/qr-code.tsx';
import { Button } from '#components/ui/button.tsx';
import { CopyField } from '#components/ui/copy-field.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { FormActions } from '#components/ui/form.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { formatDateTime } from '#lib/core/format.ts';
import type { Run } from '#lib/runs/schemas.ts';

export function DriverLinkDialog({ run, timeZone }: { run: Run; timeZone: string }): ReactNode {
  const [made, setMade] = useState<{ url: string; expiresAt: string } | null>(null);
  const make = useAction(async () => setMade((await api.createDriverLink({ runId: run.id })).link));
  const revoke = useAction(() => api.revokeDriverLink({ runId: run.id }), { success: 'The link no longer works' });
  const expiresAt = made?.expiresAt ?? run.linkExpiresAt;
  const until = expiresAt && formatDateTime(expiresAt, timeZone);
  return (
    <Dialog
      size="sm"
      title="Driver’s link"
      description="Whoever has it can see this run’s stops and mark them delivered, without signing in. It shows no prices."
      onOpenChange={(open) => open && setMade(null)}
      trigger={
        <Button variant="secondary">
          <Smartphone aria-hidden className="max-sm:hidden" /> Driver’s link
        </Button>
      }
    >
      {made ? (
        <div className="space-y-4 text-sm">
          <div className="flex justify-center">
            <QrCode text={made.url} label="The driver’s link, to scan" />
          </div>
          <CopyField label="Link for the driver" value={made.url} />
          <p className="text-muted">
            Have them scan it, or send it to them. It works until {until}, and is shown only now.
          </p>
        </div>
      ) : (
        <>
          {until && (
            <p className="mb-2 text-sm">This run has a link, which works until {until}. A new one replaces it.</p>
          )}
          <FormActions>
            {until && (
              <Button variant="secondary" pending={revoke.pending} onClick={() => revoke.run()}>
                Turn it off
              </Button>
            )}
            <Button pending={make.pending} onClick={() => make.run()}>
              {until ? 'Make a new link' : 'Make a link'}
            </Button>
          </FormActions>
        </>
      )}
    </Dialog>
  );
}
