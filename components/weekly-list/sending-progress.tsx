'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { usePoll } from '#components/orders/use-poll.ts';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import type { MailingView } from '#lib/weekly-list/read-mailings.ts';

export function SendingProgress({ mailing, editable }: { mailing: MailingView; editable: boolean }): ReactNode {
  const { id: mailingId, recipients, waiting, sent } = mailing;
  const router = useRouter();
  usePoll(() => router.refresh(), 3000);
  // It asks for no confirmation, because every second sends more.
  const stop = useAction(async () => {
    const stopped = (await api.stopMailing({ mailingId })).mailing;
    toast.info(
      `${stopped.status === 'stopped' ? 'Stopped after' : 'It had already finished, with'} ${plural(stopped.sent, 'email')}`,
    );
  });
  return (
    <Card className="mb-8 flex items-center gap-4">
      <div className="min-w-0 grow space-y-2">
        <p className="text-sm tabular-nums">
          <span className="font-semibold">
            Sent {sent.toLocaleString('en-GB')} of {recipients.toLocaleString('en-GB')}.
          </span>{' '}
          <span className="text-muted">Up to 4 go each second. You can leave this page.</span>
        </p>
        <Progress label="Sending the list" value={recipients - waiting} max={recipients} />
      </div>
      {editable && (
        <Button variant="secondary" pending={stop.pending} onClick={() => stop.run()}>
          Stop sending
        </Button>
      )}
    </Card>
  );
}
