import type { ReactNode } from 'react';
import { PayLinkButton } from '#components/invoice-payments/pay-link-button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getClientLedger, listOpenInvoices } from '#lib/clients/account/read-account.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { RepayDialog, UseCreditButton } from './credit-actions.tsx';
import { LedgerTable } from './ledger-table.tsx';
import { ReceiptDialog } from './receipt-dialog.tsx';

const LATEST = 6;

function balanceInWords({ balanceMinor, overdueMinor }: Client): string {
  if (balanceMinor === 0) return 'They owe nothing.';
  if (balanceMinor < 0) return `They are ${formatMoney(-balanceMinor)} in credit.`;
  const overdue = overdueMinor >= balanceMinor ? 'all of it' : `${formatMoney(overdueMinor)} of it`;
  return `They owe ${formatMoney(balanceMinor)}${overdueMinor > 0 ? `, ${overdue} overdue` : ''}.`;
}

interface ClientLedgerProps {
  client: Client;
  team: ActorTeam;
  /** Given on the ledger's own page. Without it, only the latest entries are shown. */
  searchParams?: SearchParams;
}

export async function ClientLedger({ client, team, searchParams }: ClientLedgerProps): Promise<ReactNode> {
  const clientId = client.id;
  const window = searchParams ? { page: inputFromUrl(getClientLedger, searchParams).page } : { pageSize: LATEST };
  const [{ results, ...paging }, open] = await Promise.all([
    load(getClientLedger, { clientId, ...window }),
    load(listOpenInvoices, { clientId }),
  ]);
  const hasAccount = paging.total > 0 || client.terms !== null || client.onOrderMinor > 0;
  if (!hasAccount && !searchParams) return null;
  const pathname = `/clients/${clientId}/ledger`;
  const today = dayOf(now(), team.timeZone);
  const editable = canManage(team);
  const invoices = open.invoices.flatMap(({ orderId, reference: name, dueDate, openMinor }) =>
    orderId && name && dueDate ? { orderId, name, dueDate, openMinor } : [],
  );

  return (
    <Section
      title="Account"
      description={balanceInWords(client)}
      actions={
        editable && (
          <>
            {invoices.length > 0 && <PayLinkButton teamId={team.id} clientId={clientId} size="sm" />}
            <ReceiptDialog
              client={{ id: clientId, name: client.name }}
              invoices={invoices}
              today={today}
              variant="secondary"
              size="sm"
            />
          </>
        )
      }
    >
      {client.unallocatedMinor > 0 && (
        <Notice
          tone="neutral"
          className="mb-3"
          action={
            editable && (
              <>
                {invoices.length > 0 && <UseCreditButton clientId={clientId} />}
                <RepayDialog client={client} today={today} />
              </>
            )
          }
        >
          {formatMoney(client.unallocatedMinor)} of credit will go against their next invoice.
        </Notice>
      )}
      <LedgerTable entries={results} today={today} editable={editable} />
      {searchParams && <Pagination {...paging} pathname={pathname} searchParams={searchParams} />}
      {!searchParams && paging.pages > 1 && (
        <Link href={pathname} className="inline-block link py-3 text-sm">
          See all {plural(paging.total, 'entry', 'entries')}
        </Link>
      )}
    </Section>
  );
}
