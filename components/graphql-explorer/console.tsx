'use client';

import { Play } from 'lucide-react';
import { useState, useTransition, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Field, TextField } from '#components/ui/field.tsx';
import { TextArea } from '#components/ui/input.tsx';
import type { Example } from './examples.ts';
import { sendDocument, type Answer } from './send-document.ts';

interface Draft {
  query: string;
  variables: string;
  variablesError?: string;
  answer?: Answer;
}

interface CodeFieldProps {
  label: string;
  rows: number;
  value: string;
  error?: string;
  onChange: (value: string) => void;
}

function CodeField({ label, error, onChange, ...area }: CodeFieldProps): ReactNode {
  return (
    <Field label={label} error={error}>
      {(control) => (
        <TextArea
          {...control}
          {...area}
          className="font-mono sm:text-xs sm:leading-5"
          wrap="off"
          spellCheck={false}
          autoCapitalize="none"
          autoCorrect="off"
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

/** `signedInAs` is the name of the browser's own user, if there is one. */
export function Console({ example, signedInAs }: { example: Example; signedInAs?: string }): ReactNode {
  // Each example keeps its edits and its result, so that an id can be carried from one to the next.
  const [drafts, setDrafts] = useState<Record<string, Partial<Draft>>>({});
  const [token, setToken] = useState('');
  const [pending, startTransition] = useTransition();
  const { slug } = example;
  const {
    query = example.query,
    variables = JSON.stringify(example.variables, null, 2),
    variablesError,
    answer,
  } = drafts[slug] ?? {};
  const change = (changes: Partial<Draft>): void =>
    setDrafts((all) => ({ ...all, [slug]: { ...all[slug], ...changes } }));

  function run(): void {
    if (pending) return;
    let parsed: unknown;
    try {
      parsed = JSON.parse(variables.trim() || '{}');
    } catch {
      return change({ variablesError: 'Write the variables as JSON, such as {"page": 2}.' });
    }
    startTransition(async () => change({ answer: await sendDocument(query, parsed, token.trim()) }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) run();
  }

  return (
    <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
      <div className="space-y-4" onKeyDown={onKeyDown}>
        <CodeField label="Query" rows={14} value={query} onChange={(text) => change({ query: text })} />
        <CodeField
          label="Variables"
          rows={4}
          value={variables}
          error={variablesError}
          onChange={(text) => change({ variables: text, variablesError: undefined })}
        />
        <TextField
          label="Token"
          optional
          hint={`Without one, this runs as ${signedInAs ?? 'a visitor'}. Mutations change real data.`}
          autoComplete="off"
          spellCheck={false}
          value={token}
          onChange={({ target }) => setToken(target.value)}
        />
        <div className="flex flex-wrap items-center gap-3">
          <Button pending={pending} onClick={run} aria-keyshortcuts="Control+Enter Meta+Enter">
            <Play aria-hidden />
            Run
          </Button>
          {answer?.accessToken && answer.accessToken !== token && (
            <Button variant="secondary" onClick={() => setToken(answer.accessToken ?? '')}>
              Use this token
            </Button>
          )}
          <span className="text-sm text-muted max-sm:hidden">or press Ctrl and Enter</span>
        </div>
      </div>
      <div className="flex min-w-0 flex-col gap-1.5">
        <p className="flex justify-between gap-4 text-sm font-medium">
          Result
          <span role="status" className="font-normal text-muted">
            {pending ? 'Running…' : answer?.summary}
          </span>
        </p>
        <pre
          role="region"
          aria-label="Result"
          tabIndex={0}
          className="max-h-160 min-h-32 grow overflow-auto rounded-xl bg-on-accent p-4 font-mono text-xs leading-5 text-white/90 inset-ring inset-ring-white/10 md:h-0 md:max-h-none"
        >
          {answer?.text ?? 'Run the query to see its result here.'}
        </pre>
      </div>
    </div>
  );
}
