'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { sumOf } from '#lib/core/money.ts';
import type { UnplannedStop } from '#lib/runs/list-unplanned.ts';
import { formatWeight } from '#lib/runs/vocabulary.ts';
import { AddToRunDialog } from './add-to-run-dialog.tsx';
import { UnplannedList } from './unplanned-list.tsx';

export function ToPlan({ team, stops, total }: { team: ActorTeam; stops: UnplannedStop[]; total: number }): ReactNode {
  const [ids, setIds] = useState<string[]>([]);
  const chosen = stops.filter(({ id }) => ids.includes(id));
  const dated = chosen.map(({ id, kind, dueDate }) => ({ id, kind, deliveryDate: kind === 'order' ? dueDate : null }));
  return (
    <Section id="to-plan" title="To plan" description="Accepted orders that are not on a run yet.">
      {stops.length === 0 ? (
        <Notice tone="success">Nothing is waiting for a run.</Notice>
      ) : (
        <UnplannedList stops={stops} choice={canManage(team) ? { ids, onChange: setIds } : undefined} />
      )}
      {total > stops.length && (
        <p className="mt-3 text-sm text-muted">
          These are the first {stops.length} of {total.toLocaleString('en-GB')}. Choose others in{' '}
          <Link href="/orders" className="link">
            Orders
          </Link>
          .
        </p>
      )}
      {chosen.length > 0 && (
        <div className="sticky bottom-[calc(var(--tab-bar-height)+0.75rem)] mt-3 flex items-center justify-between gap-3 rounded-xl border bg-surface py-2 pr-2 pl-4 text-sm shadow-overlay">
          <p role="status" className="font-medium">
            {chosen.length} chosen · {formatWeight(sumOf(chosen, (stop) => stop.weightKg))}
          </p>
          <AddToRunDialog
            team={team}
            orders={dated.filter(({ kind }) => kind !== 'group_order')}
            groupOrders={chosen.flatMap(({ id, kind, dueDate }) =>
              kind === 'group_order' ? { id, deliveryDate: dueDate } : [],
            )}
            trigger={<Button>Add to a run</Button>}
            onAdded={() => setIds([])}
          />
        </div>
      )}
    </Section>
  );
}
