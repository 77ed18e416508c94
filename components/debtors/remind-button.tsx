'use client';

import { useState, type ReactNode } from 'react';
import { MailBody } from '#components/outbox/mail-body.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

type Preview = Awaited<ReturnType<typeof api.previewReminder>>['email'];

/** Shows the reminder that a client would get, and then sends it. */
export function RemindButton({ client, label }: { client: { id: string; name: string }; label: string }): ReactNode {
  const [email, setEmail] = useState<Preview>();
  const [isOpen, setOpen] = useState(false);
  const preview = useAction(async () => {
    setEmail((await api.previewReminder({ clientId: client.id })).email);
    setOpen(true);
  });

  async function send(): Promise<void> {
    await api.sendReminder({ clientId: client.id });
    toast.success(`A reminder is on its way to ${client.name}`);
  }

  return (
    <>
      <Button variant="secondary" size="sm" pending={preview.pending} onClick={() => preview.run()}>
        {label}
        <span className="sr-only">: {client.name}</span>
      </Button>
      {email && (
        <ConfirmDialog
          open={isOpen}
          onOpenChange={setOpen}
          size="md"
          title={`Remind ${client.name}?`}
          description={`This goes to ${email.to} now.`}
          confirmLabel="Send reminder"
          onConfirm={send}
        >
          <MailBody mail={email} className="rounded-lg border bg-canvas p-4 text-sm" />
        </ConfirmDialog>
      )}
    </>
  );
}
