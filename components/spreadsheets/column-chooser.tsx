'use client';

import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { IGNORE, readChoice, writeChoice, type Choice } from '#lib/core/spreadsheets/choice.ts';
import type { FileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import { MAX_TITLE_ROWS } from '#lib/core/spreadsheets/limits.ts';

export interface ColumnChoices {
  /** Each choice is under its column's letter. */
  columns: Record<string, string>;
  headingRow?: number;
}

const HEADING_ROWS = Array.from({ length: MAX_TITLE_ROWS + 1 }, (_, row) => ({
  value: String(row),
  label: row === 0 ? 'There are none' : `Row ${row}`,
}));

interface ColumnFieldProps {
  found: FileColumns['columns'][number];
  options: FileColumns['options'];
  choice: Choice;
  onChange: (choice: Choice) => void;
}

function ColumnField({ found, options, choice: { column, subject }, onChange }: ColumnFieldProps): ReactNode {
  const title = found.heading || `Column ${found.letter}`;
  const subjectLabel = options.find((option) => option.column === column)?.subjectLabel;
  const shownSubject = subject ?? found.subject ?? '';
  // While the field has the focus, a preview that arrives late must not replace what is being typed.
  const [edit, setEdit] = useState<{ before: string; text: string } | null>(null);

  function finishEdit(): void {
    if (edit && edit.text.trim() !== edit.before) onChange({ column, subject: edit.text.trim() });
    setEdit(null);
  }

  return (
    <div className="min-w-0 space-y-2 wrap-anywhere">
      <SelectField
        label={title}
        hint={found.samples.join(' · ') || 'Empty'}
        value={column ?? IGNORE}
        options={[
          { value: IGNORE, label: 'Do not import' },
          ...options.map((option) => ({ value: option.column, label: option.label })),
        ]}
        onChange={({ target: { value } }) => onChange({ column: value === IGNORE ? null : value })}
      />
      {subjectLabel && (
        <TextField
          label={`${subjectLabel} of ${title}`}
          maxLength={80}
          value={edit?.text ?? shownSubject}
          onFocus={() => setEdit({ before: shownSubject, text: shownSubject })}
          onChange={({ target: { value } }) => setEdit({ before: edit?.before ?? shownSubject, text: value })}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
          onBlur={finishEdit}
        />
      )}
    </div>
  );
}

interface ColumnChooserProps {
  table: FileColumns;
  choices: ColumnChoices;
  startOpen: boolean;
  onChange: (choices: ColumnChoices) => void;
}

/** Shows what each column of a file is taken to be, and lets the user say otherwise. */
export function ColumnChooser({ table, choices, startOpen, onChange }: ColumnChooserProps): ReactNode {
  const [open] = useState(startOpen);
  const names = table.options.map(({ column }) => column);
  const used = table.columns.filter(({ column }) => column).length;

  function choose(letter: string, choice: Choice): void {
    const text = writeChoice(choice);
    const canRepeat = !choice.column || table.options.some((one) => one.column === choice.column && one.subjectLabel);
    // There is only one of most columns, so choosing it here takes it from wherever it was.
    const others = Object.entries(choices.columns).map(([key, was]) => [
      key,
      was === text && !canRepeat ? IGNORE : was,
    ]);
    onChange({ headingRow: choices.headingRow, columns: { ...Object.fromEntries(others), [letter]: text } });
  }

  return (
    <details open={open} className="group rounded-xl border bg-surface shadow-card">
      <summary className="flex cursor-pointer list-none items-center gap-2 p-4 text-sm font-medium">
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted group-open:rotate-90" />
        Say what each column is
        <span className="ml-auto font-normal text-muted">
          {used} of {table.columns.length} used
        </span>
      </summary>
      <div className="space-y-4 border-t p-4">
        <div className="grid gap-x-4 gap-y-5 sm:grid-cols-2 lg:grid-cols-4">
          {table.columns.map((found) => (
            <ColumnField
              key={found.letter}
              found={found}
              options={table.options}
              choice={readChoice(choices.columns[found.letter] ?? '', names) ?? found}
              onChange={(choice) => choose(found.letter, choice)}
            />
          ))}
        </div>
        <SelectField
          label="Headings"
          hint="Once you import, your choices are remembered for files with these headings."
          className="max-w-xs"
          value={choices.headingRow ?? table.headingRow}
          options={HEADING_ROWS}
          onChange={({ target: { value } }) => onChange({ columns: {}, headingRow: Number(value) })}
        />
      </div>
    </details>
  );
}
