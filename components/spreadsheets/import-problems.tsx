import type { ReactNode } from 'react';
import { errorIssues, errorMessage, type FormIssue } from '#components/ui/form-error.ts';
import { Notice } from '#components/ui/notice.tsx';
import { plural } from '#lib/core/format.ts';
import type { ImportReport } from '#lib/core/spreadsheets/import-fields.ts';
import { MAX_ISSUES } from '#lib/core/spreadsheets/limits.ts';

function IssueList({ issues }: { issues: FormIssue[] }): ReactNode {
  return (
    <ul className="space-y-1.5 wrap-anywhere">
      {issues.map(({ message }, index) => (
        <li key={index}>{message}</li>
      ))}
      {issues.length === MAX_ISSUES && <li>Only the first {MAX_ISSUES} problems are listed.</li>}
    </ul>
  );
}

export function Refusal({ error, action }: { error: unknown; action: ReactNode }): ReactNode {
  const issues = errorIssues(error);
  const title =
    issues.length > 0
      ? 'Nothing was imported. Check the columns, or put the file right and choose it again.'
      : errorMessage(error);
  return (
    <Notice role="alert" tone="danger" title={title} action={action}>
      <IssueList issues={issues} />
    </Notice>
  );
}

interface SkippedRowsProps {
  report: ImportReport;
  stored?: boolean;
  action?: ReactNode;
}

export function SkippedRows({ report: { skipped, skippedIssues }, stored, action }: SkippedRowsProps): ReactNode {
  if (skipped === 0) return null;
  const title = stored
    ? `${plural(skipped, 'row was', 'rows were')} skipped`
    : `${plural(skipped, 'row')} will be skipped`;
  return (
    <Notice role="status" tone="warning" title={title} action={action}>
      <IssueList issues={skippedIssues} />
    </Notice>
  );
}
