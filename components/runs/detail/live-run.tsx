'use client';

import type { ReactNode } from 'react';
import { LiveRefresh } from '#components/orders/live-refresh.tsx';
import { api } from '#lib/api/client.ts';
import type { Run } from '#lib/runs/schemas.ts';

export function LiveRun({ run }: { run: Run }): ReactNode {
  return (
    <LiveRefresh
      shown={run}
      read={async (signal) => (await api.getRun({ runId: run.id }, { signal })).run}
      everyMs={run.status === 'out' ? 5000 : 15_000}
    />
  );
}
