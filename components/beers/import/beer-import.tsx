'use client';

import type { ReactNode } from 'react';
import { ImportFlow } from '#components/spreadsheets/import-flow.tsx';
import { api } from '#lib/api/client.ts';
import { ImportDone } from './import-done.tsx';
import { ImportPreview } from './import-preview.tsx';

export function BeerImport({ teamId, children }: { teamId: string; children: ReactNode }): ReactNode {
  return (
    <ImportFlow
      defaultOptions={{ overwriteStock: false }}
      readColumns={(request) => api.readBeerColumns({ teamId, ...request })}
      send={(request) => api.importBeers({ teamId, ...request })}
      preview={(result, controls) => <ImportPreview result={result} {...controls} />}
      done={(result) => <ImportDone teamId={teamId} result={result} />}
    >
      {children}
    </ImportFlow>
  );
}
