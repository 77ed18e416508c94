import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { DateOrder } from '#lib/bank/read/dates.ts';
import type { StatementPreview, StatementReport } from '#lib/bank/upload-statement.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';

function headlineOf({ added }: StatementReport): string {
  return added.count === 0
    ? 'No new payments'
    : `${plural(added.count, 'new payment')}, ${formatMoney(added.totalMinor)} in all`;
}

function detailsOf({ bank, seenBefore, passedOver, notes }: StatementReport): string {
  return [
    bank && `Read as a statement from ${bank}.`,
    seenBefore > 0 && `${plural(seenBefore, 'payment was', 'payments were')} in an earlier statement.`,
    passedOver > 0 &&
      `${plural(passedOver, 'other line')}, such as money out, ${passedOver === 1 ? 'is' : 'are'} not kept.`,
    ...notes,
  ]
    .filter(Boolean)
    .join(' ');
}

export function UploadReport({ report }: { report: StatementReport }): ReactNode {
  return (
    <Notice role="status" tone={report.notes.length > 0 ? 'warning' : 'info'} title={headlineOf(report)}>
      {detailsOf(report)}
    </Notice>
  );
}

interface DateOrderQuestionProps {
  message: string;
  busy: boolean;
  onChoose: (order: DateOrder) => void;
}

export function DateOrderQuestion({ message, busy, onChoose }: DateOrderQuestionProps): ReactNode {
  const buttons = (
    <>
      <Button variant="secondary" disabled={busy} onClick={() => onChoose('day_first')}>
        Day first
      </Button>
      <Button variant="secondary" disabled={busy} onClick={() => onChoose('month_first')}>
        Month first
      </Button>
    </>
  );
  return (
    <Notice role="alert" tone="warning" title="Which way round are the dates?" action={buttons}>
      {message}
    </Notice>
  );
}

interface PreviewCardProps {
  preview: StatementPreview;
  busy: boolean;
  onAdd: () => void;
  onSwapDates?: () => void;
}

export function PreviewCard({ preview, busy, onAdd, onSwapDates }: PreviewCardProps): ReactNode {
  const { added, firstLines } = preview;
  return (
    <Card className="text-sm">
      <h2 className="font-semibold">{headlineOf(preview)}</h2>
      <p className="mt-0.5 text-muted">
        {added.count > 0 && 'Check that the first few have been read correctly. '}
        {detailsOf(preview)}
      </p>
      {added.count > 0 && (
        <>
          <ul className="my-3 divide-y">
            {firstLines.map(({ date, text, amountMinor }, index) => (
              <li key={index} className="flex justify-between gap-4 py-2">
                <span className="min-w-0 wrap-anywhere">
                  {text}
                  <span className="block text-xs text-muted">{formatDate(date, 'UTC')}</span>
                </span>
                <Money minor={amountMinor} />
              </li>
            ))}
          </ul>
          <div className="flex flex-wrap gap-2">
            <Button pending={busy} onClick={onAdd}>
              Add {plural(added.count, 'payment')}
            </Button>
            {onSwapDates && (
              <Button variant="secondary" disabled={busy} onClick={onSwapDates}>
                Swap day and month
              </Button>
            )}
          </div>
        </>
      )}
    </Card>
  );
}
