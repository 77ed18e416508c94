'use client';

import { useEffect, useState, type ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { errorMessage } from '#components/ui/form-error.ts';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { Spinner } from '#components/ui/spinner.tsx';
import type { Tone } from '#components/ui/tone.ts';
import { api } from '#lib/api/client.ts';
import { formatDateTime } from '#lib/core/format.ts';
import type { CheckResult } from '#lib/operating/doctor/run-checks.ts';

type Report = Awaited<ReturnType<typeof api.listChecks>>;

const STATUSES: Record<CheckResult['status'], { label: string; tone: Tone }> = {
  ok: { label: 'OK', tone: 'success' },
  warning: { label: 'Warning', tone: 'warning' },
  failed: { label: 'Failed', tone: 'danger' },
  skipped: { label: 'Skipped', tone: 'neutral' },
};

function CheckRow({ check: { name, status, message, remedy } }: { check: CheckResult }): ReactNode {
  const { label, tone } = STATUSES[status];
  return (
    <li
      aria-label={name}
      className="grid grid-cols-[minmax(0,1fr)_auto] items-baseline gap-x-4 gap-y-1 px-4 py-2.5 text-sm sm:grid-cols-[9rem_5.5rem_minmax(0,1fr)]"
    >
      <span className="font-medium">{name}</span>
      <Badge dot tone={tone} className="justify-self-start">
        {label}
      </Badge>
      <div className="wrap-anywhere max-sm:col-span-2">
        <p className="text-muted">{message}</p>
        {remedy && <p>{remedy}</p>}
      </div>
    </li>
  );
}

/** It asks from the browser, so that a service that is not answering never holds up the page. */
export function DeploymentChecks(): ReactNode {
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ round: number; report?: Report; error?: string }>();

  useEffect(() => {
    const leaving = new AbortController();
    api.listChecks({}, { signal: leaving.signal }).then(
      (report) => setAnswer({ round, report }),
      (error: unknown) => leaving.signal.aborted || setAnswer({ round, error: errorMessage(error) }),
    );
    return () => leaving.abort();
  }, [round]);

  const { report, error } = answer ?? {};
  return (
    <Section
      title="Deployment checks"
      description={
        <>
          The same as <code>brewski doctor</code>. They change nothing.
          {report && ` Last run ${formatDateTime(report.checkedAt)}.`}
        </>
      }
      actions={
        <Button variant="secondary" pending={answer?.round !== round} onClick={() => setRound(round + 1)}>
          Check again
        </Button>
      }
    >
      {!answer && (
        <Card role="status" className="flex items-center gap-2 text-sm text-muted">
          <Spinner /> Checking the database, mail, Stripe and the language model…
        </Card>
      )}
      {error && (
        <Notice tone="danger" role="alert" title="The checks could not be run">
          {error}
        </Notice>
      )}
      {report && (
        <Card flush>
          <ul aria-label="Deployment checks" aria-live="polite" className="divide-y">
            {report.checks.map((check) => (
              <CheckRow key={check.key} check={check} />
            ))}
          </ul>
        </Card>
      )}
    </Section>
  );
}
