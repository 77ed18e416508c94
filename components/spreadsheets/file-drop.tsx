'use client';

import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { Spinner } from '#components/ui/spinner.tsx';

const SPREADSHEET = {
  name: 'Spreadsheet',
  hint: 'CSV, TSV or Excel (.xlsx), up to 5 MB and 20,000 rows.',
  accept: '.csv,.tsv,.txt,.xlsx',
};

interface FileDropProps {
  kind?: typeof SPREADSHEET;
  fileName?: string;
  busy: boolean;
  onFile: (file: File) => void;
}

/** The input covers the whole box, so a file can be dropped on it. */
export function FileDrop({ kind = SPREADSHEET, fileName, busy, onFile }: FileDropProps): ReactNode {
  return (
    <div className="relative flex items-center gap-4 rounded-xl border border-dashed border-control bg-surface p-6 outline-accent-ink hover:bg-sunken has-focus-visible:outline-2">
      <span className="grid size-11 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent-ink">
        {busy ? <Spinner /> : <FileSpreadsheet aria-hidden className="size-5" />}
      </span>
      <div role="status" className="min-w-0">
        <p className="font-medium wrap-anywhere">
          {fileName ?? `Choose a ${kind.name.toLowerCase()}, or drop it here`}
        </p>
        <p className="text-sm text-muted">
          {busy
            ? 'Working through every row…'
            : fileName
              ? 'Choose another file, or the same one once you have changed it.'
              : kind.hint}
        </p>
      </div>
      <input
        type="file"
        aria-label={kind.name}
        accept={kind.accept}
        disabled={busy}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onFile(file);
          target.value = '';
        }}
      />
    </div>
  );
}
