import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { listOperatorAlerts } from '#lib/accounts/manage-operator-alerts.ts';
import { load } from '#lib/api/pages.ts';
import { formatDateTime, plural } from '#lib/core/format.ts';
import { DismissAlertButton } from './buttons.tsx';

export async function OperatorAlerts({ canDismiss }: { canDismiss: boolean }): Promise<ReactNode> {
  const { results: alerts, total } = await load(listOperatorAlerts, {});
  if (total === 0) return null;
  return (
    <section aria-label="Alerts" className="space-y-3">
      {alerts.map(({ id, title, advice, raisedAt }) => (
        <Notice
          key={id}
          tone="danger"
          title={title}
          className="wrap-anywhere"
          action={canDismiss && <DismissAlertButton alertId={id} title={title} />}
        >
          <p className="whitespace-pre-line">{advice}</p>
          <p className="mt-1 text-xs">Since {formatDateTime(raisedAt)}</p>
        </Notice>
      ))}
      {total > alerts.length && (
        <p className="text-sm text-muted">
          {plural(total - alerts.length, 'older alert')} will show as these are closed.
        </p>
      )}
    </section>
  );
}
