import type { ReactNode } from 'react';
import { ClientBadges, ClientByline } from '#components/clients/client-byline.tsx';
import { ClientFigures } from '#components/clients/client-figures.tsx';
import { ClientOrders } from '#components/clients/client-orders.tsx';
import { ClientTerms } from '#components/clients/client-terms.tsx';
import { DepositLedger } from '#components/clients/deposit-ledger.tsx';
import { ClientEmpties } from '#components/clients/empties/client-empties.tsx';
import { ClientActions } from '#components/clients/details/client-actions.tsx';
import { ClientContacts } from '#components/clients/details/client-contacts.tsx';
import { ClientPaperwork } from '#components/clients/details/client-paperwork.tsx';
import { ClientSites } from '#components/clients/details/client-sites.tsx';
import { loadClient, teamOf } from '#components/clients/loaders.ts';
import { ClientLogins } from '#components/clients/logins/client-logins.tsx';
import { ClientCredit, CreditNotice } from '#components/credit/client-credit.tsx';
import { ClientLedger } from '#components/credit/client-ledger.tsx';
import { ClientChasing } from '#components/debtors/client-chasing.tsx';
import { Card } from '#components/ui/card.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Section } from '#components/ui/section.tsx';
import { ClientWeeklyList } from '#components/weekly-list/client-list-status.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { listPriceLists } from '#lib/clients/price-lists/read-price-lists.ts';
import { MAX_PRICE_LISTS } from '#lib/clients/vocabulary.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';

interface Props {
  params: Promise<{ clientId: string }>;
  searchParams: Promise<SearchParams>;
}

export default async function ClientPage({ params, searchParams }: Props): Promise<ReactNode> {
  const client = await loadClient((await params).clientId);
  const team = await teamOf(client);
  const { results: priceLists } = await load(listPriceLists, { teamId: team.id, pageSize: MAX_PRICE_LISTS });
  const editable = canManage(team);

  return (
    <>
      <PageHeader
        title={client.name}
        badge={<ClientBadges client={client} />}
        description={<ClientByline client={client} timeZone={team.timeZone} />}
        back={{ href: '/clients', label: 'Clients' }}
        actions={editable && <ClientActions client={client} />}
      />
      <CreditNotice client={client} className="mb-6" />
      <ClientFigures client={client} />
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <div className="space-y-8">
          <ClientLedger client={client} team={team} />
          <ClientEmpties clientId={client.id} team={team} />
          <DepositLedger client={client} team={team} />
          <ClientOrders client={client} searchParams={await searchParams} />
          <ClientSites client={client} editable={editable} />
        </div>
        <div className="space-y-8">
          <ClientCredit client={client} editable={editable} />
          <ClientChasing client={client} team={team} />
          <ClientContacts client={client} editable={editable} />
          <ClientLogins client={client} team={team} />
          <Section title="Prices and notes">
            <Card>
              {editable ? (
                <ClientTerms client={client} priceLists={priceLists} />
              ) : (
                <>
                  <p className="text-sm font-medium">{client.priceList?.name ?? 'Usual prices'}</p>
                  <p className="mt-2 text-sm whitespace-pre-line text-muted">{client.notes ?? 'No notes.'}</p>
                </>
              )}
            </Card>
          </Section>
          <ClientWeeklyList clientId={client.id} editable={editable} />
          <ClientPaperwork client={client} editable={editable} today={dayOf(now(), team.timeZone)} />
        </div>
      </div>
    </>
  );
}
