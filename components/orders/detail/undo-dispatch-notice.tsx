import type { ReactNode } from 'react';
import { UndoDispatchButton } from '#components/orders/actions/undo-dispatch-button.tsx';
import { Countdown } from '#components/orders/time-left.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { now } from '#lib/core/clock.ts';
import type { Order } from '#lib/orders/schemas.ts';

export function UndoDispatchNotice({ order: { id, number, undoDispatchUntil, dueDate } }: { order: Order }): ReactNode {
  if (!undoDispatchUntil) return null;
  const deadline = { until: undoDispatchUntil, renderedAt: now().getTime() };
  return (
    <Notice
      title="The client has not been emailed yet"
      action={<UndoDispatchButton order={{ id, number }} {...deadline} variant="secondary" size="sm" />}
    >
      This dispatch becomes final <Countdown {...deadline} />.{dueDate && ' If you undo it, its invoice stands.'}
    </Notice>
  );
}
