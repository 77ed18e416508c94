'use client';

import { useState, useTransition, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { errorIssues } from '#components/ui/form-error.ts';
import type { FileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import type { ImportReport } from '#lib/core/spreadsheets/import-fields.ts';
import { MAX_FILE_BYTES } from '#lib/core/spreadsheets/limits.ts';
import { ColumnChooser, type ColumnChoices } from './column-chooser.tsx';
import { FileDrop } from './file-drop.tsx';
import { Refusal, SkippedRows } from './import-problems.tsx';

interface TableRequest {
  file: File;
  columns?: string;
  headingRow?: number;
}

/** `Options` are an import's own switches, which its preview can change. */
interface Request<Options> extends ColumnChoices {
  /** Requests are numbered in the order that they are made. */
  number: number;
  file: File;
  skipBadRows: boolean;
  options: Options;
}

export interface PreviewControls<Options> {
  options: Options;
  /** Previews the file again with these options. */
  setOptions: (options: Options) => void;
  /** Gives the button that stores the import. */
  confirm: (label: string) => ReactNode;
}

interface ImportFlowProps<Result, Options> {
  readColumns: (request: TableRequest) => Promise<FileColumns>;
  send: (request: TableRequest & Options & { dryRun: boolean; skipBadRows: boolean }) => Promise<Result>;
  defaultOptions: Options;
  preview: (result: Result, controls: PreviewControls<Options>) => ReactNode;
  done: (result: Result) => ReactNode;
  /** The help, shown while there is no preview. */
  children: ReactNode;
}

type Outcome<Result> = { stage: 'refused'; error: unknown } | { stage: 'preview' | 'done'; result: Result };

interface Answer<Result> {
  number: number;
  table?: FileColumns;
  outcome?: Outcome<Result>;
}

function tableRequestOf({ file, columns, headingRow }: Request<unknown>): TableRequest {
  return { file, headingRow, columns: Object.keys(columns).length > 0 ? JSON.stringify(columns) : undefined };
}

/** Takes any import from a file to its result: the choice of columns, the problems, skipping them, and the preview. */
export function ImportFlow<Result extends ImportReport, Options extends object>(
  props: ImportFlowProps<Result, Options>,
): ReactNode {
  const [request, setRequest] = useState<Request<Options>>();
  const [{ table, outcome }, setAnswer] = useState<Answer<Result>>({ number: 0 });
  const [busy, startTransition] = useTransition();
  const number = (request?.number ?? 0) + 1;

  async function run(next: Request<Options>, stage: 'preview' | 'done'): Promise<void> {
    const { skipBadRows, options } = next;
    const [sent, listed] = await Promise.allSettled([
      props.send({ ...tableRequestOf(next), ...options, skipBadRows, dryRun: stage === 'preview' }),
      stage === 'preview' ? props.readColumns(tableRequestOf(next)) : undefined,
    ]);
    const answer: Answer<Result> = {
      number: next.number,
      outcome: sent.status === 'fulfilled' ? { stage, result: sent.value } : { stage: 'refused', error: sent.reason },
      ...(listed.status === 'fulfilled' && listed.value && { table: listed.value }),
    };
    // Choices can be made faster than they are answered, so a late answer must not replace a newer one.
    setAnswer((shown) => (shown.number > answer.number ? shown : { ...shown, ...answer }));
  }

  function choose(chosen: File): void {
    const first = { number, file: chosen, columns: {}, skipBadRows: false, options: props.defaultOptions };
    setRequest(first);
    setAnswer({ number });
    startTransition(async () => {
      try {
        if (chosen.size > MAX_FILE_BYTES) throw new Error('The file is over the limit of 5 MB.');
        // A copy, so that what is imported is what was previewed, even if the file is saved again.
        const copy = { ...first, file: new File([await chosen.arrayBuffer()], chosen.name) };
        setRequest(copy);
        await run(copy, 'preview');
      } catch (error) {
        setAnswer({ number, outcome: { stage: 'refused', error } });
      }
    });
  }

  function change(changes: Partial<Request<Options>>, stage: 'preview' | 'done' = 'preview'): void {
    if (!request) return;
    const next = { ...request, ...changes, number };
    setRequest(next);
    startTransition(() => run(next, stage));
  }

  if (outcome?.stage === 'done') {
    return (
      <div className="space-y-6">
        {props.done(outcome.result)}
        <SkippedRows report={outcome.result} stored />
      </div>
    );
  }
  const issues = outcome?.stage === 'refused' ? errorIssues(outcome.error) : [];
  const skipButton = (skipBadRows: boolean, label: string): ReactNode => (
    <Button variant="secondary" disabled={busy} onClick={() => change({ skipBadRows })}>
      {label}
    </Button>
  );
  return (
    <div className="space-y-6">
      <FileDrop fileName={request?.file.name} busy={busy} onFile={choose} />
      {request && table && (
        <ColumnChooser
          table={table}
          choices={request}
          startOpen={issues[0]?.path === 'file' || (issues.length > 0 && table.columns.some(({ column }) => !column))}
          onChange={(choices) => change({ ...choices, skipBadRows: false })}
        />
      )}
      {outcome?.stage === 'refused' && (
        <Refusal
          error={outcome.error}
          action={issues[0]?.path.startsWith('rows.') && !request?.skipBadRows && skipButton(true, 'Skip the bad rows')}
        />
      )}
      {request && outcome?.stage === 'preview' ? (
        <>
          <SkippedRows report={outcome.result} action={skipButton(false, 'Do not skip them')} />
          {props.preview(outcome.result, {
            options: request.options,
            setOptions: (options) => change({ options }),
            confirm: (label) => (
              <Button pending={busy} onClick={() => change({}, 'done')}>
                {label}
              </Button>
            ),
          })}
        </>
      ) : (
        props.children
      )}
    </div>
  );
}
