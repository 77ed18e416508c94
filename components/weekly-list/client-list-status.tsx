import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { getClientListStatus, type ClientListStatus } from '#lib/weekly-list/opt-outs/client-choice.ts';
import { LeaveOutButton } from './leave-out-button.tsx';

const WORDS: Record<ClientListStatus, string> = {
  subscribed: 'They get it by email.',
  left_out: 'You have left them out.',
  unsubscribed: 'They unsubscribed. Only they can undo that, from the link in any list that they were sent.',
  no_email: 'They have no email address. You can copy their list into a message.',
  archived: 'An archived client gets none.',
};

export async function ClientWeeklyList({
  clientId,
  editable,
}: {
  clientId: string;
  editable: boolean;
}): Promise<ReactNode> {
  const { listStatus } = await load(getClientListStatus, { clientId });
  const isLeftOut = listStatus === 'left_out';
  return (
    <Section title="Weekly list">
      <Card className="space-y-3 text-sm">
        <p>
          {WORDS[listStatus]}{' '}
          <Link href={`/weekly-list?clientId=${clientId}`} className="link">
            See their list
          </Link>
        </p>
        {editable && (isLeftOut || listStatus === 'subscribed') && <LeaveOutButton {...{ clientId, isLeftOut }} />}
      </Card>
    </Section>
  );
}
