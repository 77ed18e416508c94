'use client';

import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeColumns } from '#components/spreadsheets/change-columns.tsx';
import { ImportFlow } from '#components/spreadsheets/import-flow.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import type { ClientImportResult as Result } from '#lib/clients/import/import-clients.ts';
import { plural } from '#lib/core/format.ts';

const COLUMNS: Column<Result['changes'][number]>[] = [
  { header: 'Client', cell: ({ name }) => name, className: 'md:min-w-44' },
  ...changeColumns(['name']),
];

function Preview({ result, confirm }: { result: Result; confirm: (label: string) => ReactNode }): ReactNode {
  const { created, updated, unchanged, skipped, changes, notes } = result;
  const total = created + updated;
  const facts = [
    unchanged > 0 && `${plural(unchanged, 'client stays as it is', 'clients stay as they are')}.`,
    total + unchanged + skipped === 0 && 'The file has no clients under its headings.',
    total > 0 && 'No one will be emailed.',
    ...notes,
  ];
  return (
    <>
      <Notice
        role="status"
        tone={total > 0 ? 'accent' : 'info'}
        title={
          total > 0
            ? `${plural(created, 'client')} to add, ${updated.toLocaleString('en-GB')} to change`
            : 'Nothing to change'
        }
        action={total > 0 && confirm(`Import ${plural(total, 'client')}`)}
      >
        {facts.map((fact, index) => fact && <p key={index}>{fact}</p>)}
      </Notice>
      {total > 0 && <DataTable label="What will change" columns={COLUMNS} rows={changes} rowKey={({ row }) => row} />}
      {total > changes.length && (
        <p className="text-sm text-muted">And {plural(total - changes.length, 'more client')}.</p>
      )}
    </>
  );
}

function Done({ created, updated }: Result): ReactNode {
  return (
    <div role="status">
      <EmptyState
        icon={<CircleCheck />}
        tone="success"
        title={`${plural(created, 'client')} added, ${updated.toLocaleString('en-GB')} changed`}
        action={
          <div className="flex flex-wrap justify-center gap-2">
            <ButtonLink href="/clients/invite" variant="secondary">
              Invite them to order online
            </ButtonLink>
            <ButtonLink href="/clients">See your clients</ButtonLink>
          </div>
        }
      />
    </div>
  );
}

export function ClientImport({ teamId, children }: { teamId: string; children: ReactNode }): ReactNode {
  return (
    <ImportFlow
      defaultOptions={{}}
      readColumns={(request) => api.readClientColumns({ teamId, ...request })}
      send={(request) => api.importClients({ teamId, ...request })}
      preview={(result, { confirm }) => <Preview result={result} confirm={confirm} />}
      done={(result) => <Done {...result} />}
    >
      {children}
    </ImportFlow>
  );
}
