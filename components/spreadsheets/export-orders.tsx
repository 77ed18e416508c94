'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { startDownload } from './start-download.ts';

const DAY_FIELD = { type: 'date', min: '1970-01-01', max: '2999-12-31', optional: true };

export function ExportOrders({ teamId }: { teamId: string }): ReactNode {
  async function download(data: FormData): Promise<void> {
    const [from, to] = [readText(data, 'from'), readText(data, 'to')];
    if (from && to && to < from) throw new FieldError('to', 'The last day cannot be before the first.');
    const search = new URLSearchParams({ teamId, ...(from && { from }), ...(to && { to }) });
    startDownload(`/api/orders/export?${search}`);
  }

  return (
    <ConfirmDialog
      title="Export orders"
      description="A spreadsheet with a row for each order. Leave the days blank for all of them. For a VAT return, export from Invoices."
      confirmLabel="Download CSV"
      onConfirm={download}
      trigger={
        <Button variant="secondary">
          <Download aria-hidden />
          Export
        </Button>
      }
    >
      <div className="grid grid-cols-2 gap-4">
        <TextField name="from" label="First day" {...DAY_FIELD} />
        <TextField name="to" label="Last day" {...DAY_FIELD} />
      </div>
    </ConfirmDialog>
  );
}
