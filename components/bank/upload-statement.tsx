'use client';

import { useRouter } from 'next/navigation';
import { useRef, useState, useTransition, type ReactNode } from 'react';
import { ColumnChooser, type ColumnChoices } from '#components/spreadsheets/column-chooser.tsx';
import { FileDrop } from '#components/spreadsheets/file-drop.tsx';
import { Refusal } from '#components/spreadsheets/import-problems.tsx';
import { errorIssues } from '#components/ui/form-error.ts';
import { api } from '#lib/api/client.ts';
import { MAX_STATEMENT_BYTES } from '#lib/bank/limits.ts';
import type { DateOrder } from '#lib/bank/read/dates.ts';
import type { StatementPreview, StatementReport } from '#lib/bank/upload-statement.ts';
import type { FileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import { DateOrderQuestion, PreviewCard, UploadReport } from './upload-report.tsx';

const KIND = {
  name: 'Bank statement',
  hint: 'CSV or OFX, up to 10 MB. Only money in is kept.',
  accept: '.csv,.tsv,.txt,.xlsx,.ofx,.qfx,.qbo',
};

interface Request extends ColumnChoices {
  file: File;
  dateOrder?: DateOrder;
}

interface Outcome {
  error?: unknown;
  preview?: StatementPreview;
  table?: FileColumns;
  report?: StatementReport;
}

/** A familiar file is stored at once. Any other is shown first, with its columns, since a guess could be wrong. */
type Step = 'first' | 'preview' | 'store';

async function send(teamId: string, { columns, ...request }: Request, step: Step): Promise<Outcome> {
  const input = { ...request, teamId, columns: Object.keys(columns).length > 0 ? JSON.stringify(columns) : undefined };
  const { dateOrder, ...tableInput } = input;
  // An OFX file, or one that is no table at all, has no columns to show.
  const readColumns = (): Promise<FileColumns | undefined> =>
    api.readBankStatementColumns(tableInput).catch(() => undefined);
  try {
    const preview = step === 'store' ? undefined : await api.previewBankStatement(input);
    if (preview && !(step === 'first' && preview.isFamiliar)) return { preview, table: await readColumns() };
    const { lines, ...report } = await api.uploadBankStatement(input);
    return { report };
  } catch (error) {
    return { error, table: await readColumns() };
  }
}

export function UploadStatement({ teamId }: { teamId: string }): ReactNode {
  const router = useRouter();
  const [request, setRequest] = useState<Request>();
  const [{ error, preview, table, report }, setOutcome] = useState<Outcome>({});
  const [busy, startTransition] = useTransition();
  const latest = useRef<Request>(undefined);

  function run(next: Request, step: Step): void {
    setRequest((latest.current = next));
    startTransition(async () => {
      const outcome = await send(teamId, next, step);
      // Choices can be made faster than they are answered, so a late answer must not replace a newer one.
      if (latest.current !== next) return;
      startTransition(() => {
        setOutcome(outcome);
        if (!outcome.report) return;
        setRequest(undefined);
        router.replace('/bank');
        router.refresh();
      });
    });
  }

  function choose(file: File): void {
    const isTooLarge = file.size > MAX_STATEMENT_BYTES;
    setOutcome(
      isTooLarge ? { error: new Error('The file is over the limit of 10 MB. Download a shorter period.') } : {},
    );
    if (isTooLarge) setRequest(undefined);
    else run({ file, columns: {} }, 'first');
  }

  const [issue] = errorIssues(error);
  return (
    <div className="mb-6 space-y-4">
      <FileDrop kind={KIND} fileName={request?.file.name} busy={busy} onFile={choose} />
      {request && issue?.path === 'dateOrder' ? (
        <DateOrderQuestion
          message={issue.message}
          busy={busy}
          onChoose={(dateOrder) => run({ ...request, dateOrder }, 'preview')}
        />
      ) : (
        error !== undefined && <Refusal error={error} action={null} />
      )}
      {request && table && (
        <ColumnChooser
          table={table}
          choices={request}
          startOpen={issue?.path === 'file'}
          onChange={(choices) => run({ ...request, ...choices }, 'preview')}
        />
      )}
      {request && preview && (
        <PreviewCard
          preview={preview}
          busy={busy}
          onAdd={() => run(request, 'store')}
          onSwapDates={
            request.dateOrder &&
            (() =>
              run(
                { ...request, dateOrder: request.dateOrder === 'day_first' ? 'month_first' : 'day_first' },
                'preview',
              ))
          }
        />
      )}
      {report && <UploadReport report={report} />}
    </div>
  );
}
