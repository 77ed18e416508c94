import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Skeleton } from '#components/ui/skeleton.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { formatDate } from '#lib/core/format.ts';
import type { Preview, usePreview } from './use-preview.ts';

function Figures({ preview, timeZone }: { preview: Preview; timeZone: string }): ReactNode {
  const { lines, discountMinor, addedVatMinor, totalMinor, dueNowMinor } = preview;
  const invoicedAt = preview.startsAt ?? preview.trialEndsAt;
  const carriedMinor = invoicedAt || totalMinor < 0 ? 0 : dueNowMinor - totalMinor;
  const sum = invoicedAt
    ? { label: `Your invoice on ${formatDate(invoicedAt, timeZone)}`, amount: totalMinor }
    : totalMinor < 0
      ? { label: 'Credit for later invoices', amount: -totalMinor }
      : { label: 'To pay today', amount: dueNowMinor };
  return (
    <Totals
      rows={[
        ...lines.map((line) => ({ label: line.description, amount: line.amountMinor })),
        discountMinor > 0 && { label: 'Discount', amount: -discountMinor },
        addedVatMinor !== 0 && { label: 'VAT', amount: addedVatMinor },
        carriedMinor !== 0 && { label: 'Account balance', amount: carriedMinor },
        { ...sum, strong: true },
      ]}
    />
  );
}

export function InvoicePreview({
  preview,
  error,
  reload,
  timeZone,
}: ReturnType<typeof usePreview> & { timeZone: string }): ReactNode {
  if (error) {
    return (
      <Notice
        tone="danger"
        role="alert"
        action={
          <Button variant="secondary" size="sm" onClick={reload}>
            Try again
          </Button>
        }
      >
        {error}
      </Notice>
    );
  }
  return (
    <div
      role="group"
      aria-label="Invoice preview"
      aria-live="polite"
      aria-busy={!preview}
      className="rounded-lg bg-sunken p-4"
    >
      {preview ? <Figures preview={preview} timeZone={timeZone} /> : <Skeleton className="h-14" />}
      {preview?.seatCutAt && (
        <p className="mt-3 text-sm text-muted">
          The seats that you are giving up stay until {formatDate(preview.seatCutAt, timeZone)}.
        </p>
      )}
    </div>
  );
}
