import type { ReactNode } from 'react';
import { loadClient } from '#components/clients/loaders.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { load } from '#lib/api/pages.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { checkCredit } from '#lib/receivables/check-credit.ts';
import { getCreditSettings } from '#lib/receivables/credit-settings.ts';
import { AcceptAnywayDialog } from './accept-anyway-dialog.tsx';
import { CreditNotice } from './client-credit.tsx';

/** What staff should know of a client's credit, and of their own bank details, before an order on account goes out. */
export async function OrderCreditNotices({ order, editable }: { order: Order; editable: boolean }): Promise<ReactNode> {
  const { paymentMethod, clientId, status, dueDate, teamId } = order;
  if (paymentMethod !== 'account' || !clientId || status === 'cancelled' || dueDate) return null;
  const [client, { creditSettings }] = await Promise.all([loadClient(clientId), load(getCreditSettings, { teamId })]);
  const { refusal } = checkCredit(client.name, client, 0);
  return (
    <>
      <CreditNotice
        client={client}
        action={
          editable && refusal && status === 'review' && <AcceptAnywayDialog orderId={order.id} why={refusal.message} />
        }
      />
      {!creditSettings.bank && (
        <Notice
          tone="warning"
          action={
            <ButtonLink variant="secondary" size="sm" href="/settings/credit">
              Add bank details
            </ButtonLink>
          }
        >
          Dispatch issues the invoice, and it will not say where to pay.
        </Notice>
      )}
    </>
  );
}
