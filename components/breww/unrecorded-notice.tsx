import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import { listBrewwUnrecorded } from '#lib/breww/sync/dispatched.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { plural } from '#lib/core/format.ts';
import { ClearUnrecorded } from './sync-controls.tsx';

export async function UnrecordedNotice({ team }: { team: ActorTeam }): Promise<ReactNode> {
  if (!canManage(team)) return null;
  const { total, results } = await load(listBrewwUnrecorded, { teamId: team.id });
  if (total === 0) return null;
  return (
    <Notice
      tone="warning"
      className="mb-6"
      title="Record these dispatches in Breww"
      action={<ClearUnrecorded teamId={team.id} />}
    >
      <p>
        They were dispatched, or written off with a refund, but Breww’s count has not fallen. Until it does, a sync puts
        them back on sale.
      </p>
      <ul className="mt-2 space-y-1">
        {results.map(({ variantId, beerId, beerName, format, quantity }) => (
          <li key={variantId}>
            <Link href={`/beers/${beerId}`} className="link">
              {beerName}
            </Link>
            , {format}: <span className="font-medium tabular-nums">{quantity}</span>
          </li>
        ))}
        {total > results.length && <li>and {plural(total - results.length, 'more format')}</li>}
      </ul>
    </Notice>
  );
}
