'use client';

import { Link2Off, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { MessagePage } from '#components/brand/message-page.tsx';
import { Button } from '#components/ui/button.tsx';
import { Spinner } from '#components/ui/spinner.tsx';
import { useLinkSecret } from '#components/ui/use-link-secret.ts';
import { plural } from '#lib/core/format.ts';
import { DriverRunView } from './driver-run.tsx';
import { useDriverSession } from './use-driver-session.ts';

const ART = 'size-10 text-muted';

function Opening(): ReactNode {
  return <MessagePage art={<Spinner className={ART} />} title="Opening your run" description="" actions={null} />;
}

function DeadLink({ description }: { description: string }): ReactNode {
  const art = <Link2Off aria-hidden className={ART} />;
  return <MessagePage art={art} title="This link does not work" description={description} actions={null} />;
}

function LinkedRun({ token }: { token: string }): ReactNode {
  const [state, session] = useDriverSession(token);
  const { run, connection, taps } = state;
  if (connection === 'dead_link') {
    const unsent = taps.filter(({ refusal }) => !refusal).length;
    const kept =
      unsent > 0 ? ` Open it on this phone, and the ${plural(unsent, 'stop')} still kept here will be sent.` : '';
    return <DeadLink description={`It has expired or been replaced. Ask the brewery for a new one.${kept}`} />;
  }
  if (run) {
    return (
      <DriverRunView
        {...state}
        run={run}
        onRecord={async (tap) => session.current?.record(tap)}
        onDismiss={(tap) => void session.current?.forget(tap)}
      />
    );
  }
  if (connection === 'starting') return <Opening />;
  return (
    <MessagePage
      art={<WifiOff aria-hidden className={ART} />}
      title="No signal"
      description="Your run needs a signal the first time that you open it. After that it works without one."
      actions={
        <Button size="lg" onClick={() => void session.current?.sync()}>
          Try again
        </Button>
      }
    />
  );
}

export function DriverPage(): ReactNode {
  const token = useLinkSecret(/^run_[\w-]{1,90}$/);
  if (token === undefined) return <Opening />;
  if (!token) return <DeadLink description="Part of it is missing. Open it again from the brewery’s message." />;
  return <LinkedRun key={token} token={token} />;
}
