'use client';

import { Printer, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AddToRunDialog } from '#components/runs/add-to-run-dialog.tsx';
import { Button, buttonClass } from '#components/ui/button.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { useSelection } from '#components/ui/row-selection.tsx';
import { plural } from '#lib/core/format.ts';
import type { BulkAction } from '#lib/orders/act-on-orders.ts';
import { BULK_WORDING, type ListedOrder } from './bulk-actions.ts';
import { BulkDialog, type BulkWork } from './bulk-dialog.tsx';

interface BulkBarProps {
  team: { id: string; timeZone: string };
  orders: ListedOrder[];
  /** Read-only staff can still print. */
  canChange: boolean;
}

/** Offers what can be done to the selected orders. Each button counts only those that it applies to. */
export function BulkBar({ team, orders, canChange }: BulkBarProps): ReactNode {
  const { selected, select } = useSelection();
  const [work, setWork] = useState<BulkWork | null>(null);
  const [planning, setPlanning] = useState<ListedOrder[] | null>(null);
  const chosen = orders.filter(({ id }) => selected.includes(id));
  const at = (...stages: ListedOrder['stage'][]): ListedOrder[] => chosen.filter(({ stage }) => stages.includes(stage));
  const waiting = at('waiting');
  const printable = at('waiting', 'dispatched', 'delivered');
  const changes: [BulkAction, ListedOrder[]][] = [
    ['accept', at('review')],
    ['dispatch', waiting],
    ['deliver', at('dispatched').filter(({ groupOrderId }) => !groupOrderId)],
  ];
  const offered = canChange ? changes.filter(([, some]) => some.length > 0) : [];

  return (
    <>
      <p role="status" className="sr-only">
        {chosen.length > 0 && `${plural(chosen.length, 'order')} selected. Press Enter on a tick box for the actions.`}
      </p>
      {chosen.length > 0 && (
        <section
          aria-label="Selected orders"
          data-main-action
          className="sticky bottom-[calc(var(--tab-bar-height)+0.75rem)] z-10 mt-3 flex animate-rise flex-wrap items-center gap-x-4 gap-y-1 rounded-xl border border-line-strong bg-surface p-2 shadow-overlay md:mx-auto md:w-fit"
        >
          <div className="flex grow items-center gap-1 pl-2">
            <p className="mr-auto pr-1 text-sm font-medium whitespace-nowrap tabular-nums">{chosen.length} selected</p>
            {chosen.length < orders.length && (
              <Button
                variant="ghost"
                size="sm"
                onClick={() =>
                  select(
                    orders.map(({ id }) => id),
                    true,
                  )
                }
              >
                Select all {orders.length}
              </Button>
            )}
            <Button
              variant="ghost"
              size="icon"
              aria-label="Clear the selection"
              onClick={() => select(selected, false)}
            >
              <X aria-hidden />
            </Button>
          </div>
          <div data-selection-actions className="flex grow flex-wrap items-center gap-1.5 *:grow max-sm:*:px-2">
            {offered.map(([action, some], place) => (
              <Button
                key={action}
                variant={place === 0 ? 'primary' : 'secondary'}
                size="sm"
                onClick={() => setWork({ action, orders: some })}
              >
                {action === 'deliver' ? `Mark ${some.length} delivered` : `${BULK_WORDING[action].verb} ${some.length}`}
              </Button>
            ))}
            {canChange && waiting.length > 0 && (
              <Button variant="secondary" size="sm" onClick={() => setPlanning(waiting)}>
                Add to a run
              </Button>
            )}
            {printable.length > 0 && (
              <a
                href={queryHref(
                  '/api/orders/delivery-notes',
                  {},
                  { teamId: team.id, orders: printable.map(({ id }) => id).join() },
                )}
                target="_blank"
                rel="noreferrer"
                className={buttonClass({ variant: 'secondary', size: 'sm' })}
              >
                <Printer aria-hidden className="max-sm:hidden" />
                Print {plural(printable.length, 'note')}
                <span className="sr-only"> (PDF, opens in a new tab)</span>
              </a>
            )}
            {offered.length + printable.length === 0 && (
              <p className="px-2 text-sm text-muted">There is nothing to do with these.</p>
            )}
          </div>
        </section>
      )}
      {planning && (
        <AddToRunDialog
          open
          team={team}
          orders={planning}
          onOpenChange={() => setPlanning(null)}
          onAdded={(refused) =>
            select(
              planning.map(({ id }) => id).filter((id) => !refused.some((one) => one.id === id)),
              false,
            )
          }
        />
      )}
      {work && (
        <BulkDialog
          teamId={team.id}
          work={work}
          onClose={(doneIds) => {
            select(doneIds, false);
            setWork(null);
          }}
        />
      )}
    </>
  );
}
