import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getClientEmpties } from '#lib/clients/empties/get-client-empties.ts';
import { listEmptiesCollections } from '#lib/clients/empties/list-collections.ts';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate, plural } from '#lib/core/format.ts';
import { CollectionsTable } from './collections-table.tsx';
import { CountEmpties } from './count-empties.tsx';
import { DepositsOwed } from './deposits-owed.tsx';
import { MovementsTable } from './movements-table.tsx';
import { RecordEmpties } from './record-empties.tsx';

const LATEST = 3;

interface ClientEmptiesProps {
  clientId: string;
  team: ActorTeam;
  /** Given on the history's own page. Without it, only the latest entries are shown. */
  searchParams?: SearchParams;
}

export async function ClientEmpties({ clientId, team, searchParams }: ClientEmptiesProps): Promise<ReactNode> {
  const window = searchParams ? { page: inputFromUrl(getClientEmpties, searchParams).page } : { pageSize: LATEST };
  const [{ results, holding, depositsOwed, ...paging }, collections] = await Promise.all([
    load(getClientEmpties, { clientId, ...window }),
    load(listEmptiesCollections, { teamId: team.id, clientId }),
  ]);
  const pathname = `/clients/${clientId}/empties`;

  return (
    <Section
      title="Empties"
      description={
        holding.outSince
          ? `${describeEmpties(holding)} out, the oldest since ${formatDate(holding.outSince, team.timeZone)}`
          : 'They hold none of your kegs or casks.'
      }
      actions={
        canManage(team) && (
          <>
            <CountEmpties holding={holding} trigger={<Button variant="secondary">Set count</Button>} />
            <RecordEmpties holding={holding} trigger={<Button variant="secondary">Record empties</Button>} />
          </>
        )
      }
    >
      <div className="space-y-3">
        {depositsOwed.amountMinor > 0 && (
          <DepositsOwed clientId={clientId} owed={depositsOwed} canRefund={canManage(team)} />
        )}
        {collections.total > 0 && <CollectionsTable collections={collections.results} team={team} ofOneClient />}
        {results.length > 0 && <MovementsTable movements={results} timeZone={team.timeZone} />}
      </div>
      {searchParams && <Pagination {...paging} pathname={pathname} searchParams={searchParams} />}
      {!searchParams && paging.pages > 1 && (
        <Link href={pathname} className="inline-block link py-3 text-sm">
          See all {plural(paging.total, 'change')}
        </Link>
      )}
    </Section>
  );
}
