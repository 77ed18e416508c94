'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { startDownload } from '#components/spreadsheets/start-download.ts';
import type { Period } from '#components/statement/periods.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { AccountCodes } from '#lib/books/exports/account-codes.ts';
import type { MarkedExport } from '#lib/books/exports/marked-exports.ts';
import { formatDateTime, plural } from '#lib/core/format.ts';
import { FORMAT_NAMES } from './formats.ts';

interface ExportNewProps {
  query: { teamId: string } & Partial<Period>;
  count: number;
  lastFormat: MarkedExport['format'];
}

export function ExportNewButton({ query, count, lastFormat }: ExportNewProps): ReactNode {
  async function exportNew(data: FormData): Promise<void> {
    const format = readText(data, 'format') === 'csv' ? 'csv' : 'xero';
    const { export: made } = await api.createBookExport({ ...query, format });
    startDownload(made.url);
    toast.success(`${plural(made.count, 'document')} marked as exported`);
  }

  return (
    <ConfirmDialog
      title={`Export ${plural(count, 'new document')}`}
      description="They are marked as exported, so the next file leaves them out. You can undo that."
      confirmLabel="Download and mark"
      onConfirm={exportNew}
      trigger={
        <Button>
          <Download aria-hidden />
          Export {count.toLocaleString('en-GB')} new
        </Button>
      }
    >
      <SelectField
        name="format"
        label="Layout"
        defaultValue={lastFormat}
        options={Object.entries(FORMAT_NAMES).map(([value, label]) => ({ value, label }))}
      />
    </ConfirmDialog>
  );
}

export function UnmarkButton({ marked, timeZone }: { marked: MarkedExport; timeZone: string }): ReactNode {
  return (
    <ConfirmDialog
      title={`Mark ${plural(marked.count, 'document')} as not exported?`}
      description="Do this if the file never went into your accounts. The next export will have them again."
      confirmLabel="Mark as not exported"
      onConfirm={() => api.deleteBookExport({ exportId: marked.id })}
      trigger={
        <Button
          variant="ghost"
          size="sm"
          aria-label={`Undo the export of ${formatDateTime(marked.exportedAt, timeZone)}`}
        >
          Undo
        </Button>
      }
    />
  );
}

export function AccountCodesButton({ teamId, codes }: { teamId: string; codes: AccountCodes }): ReactNode {
  async function save(data: FormData): Promise<void> {
    await api.updateAccountCodes({
      teamId,
      sales: readText(data, 'sales'),
      delivery: readText(data, 'delivery'),
      deposits: readText(data, 'deposits'),
    });
    toast.success('Account codes saved');
  }

  return (
    <ConfirmDialog
      title="Account codes"
      description="Take them from your chart of accounts in Xero. One that you leave blank is the same as sales."
      confirmLabel="Save codes"
      onConfirm={save}
      trigger={<Button variant="secondary">Account codes</Button>}
    >
      <TextField name="sales" label="Sales" defaultValue={codes.sales} maxLength={10} required />
      <TextField name="delivery" label="Delivery" defaultValue={codes.delivery ?? ''} maxLength={10} optional />
      <TextField name="deposits" label="Deposits" defaultValue={codes.deposits ?? ''} maxLength={10} optional />
    </ConfirmDialog>
  );
}
