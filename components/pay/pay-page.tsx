'use client';

import { CreditCard, Link2Off } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Message } from '#components/brand/message-page.tsx';
import { Avatar } from '#components/ui/avatar.tsx';
import { Button } from '#components/ui/button.tsx';
import { Spinner } from '#components/ui/spinner.tsx';
import { useLinkSecret } from '#components/ui/use-link-secret.ts';
import { useLoaded } from '#components/ui/use-loaded.ts';
import { api } from '#lib/api/client.ts';
import type { PayersPayment } from '#lib/invoice-payments/pay-invoices.ts';
import type { PayLinkView } from '#lib/invoice-payments/view-link.ts';
import { ChooseInvoices, type Started } from './choose-invoices.tsx';
import { PayCard } from './pay-card.tsx';
import { recall, remember } from './tab-memory.ts';

const ART = 'size-10 text-muted';

function Opening(): ReactNode {
  return <Message art={<Spinner className={ART} />} title="Opening your invoices" description="" actions={null} />;
}

function Unopened({ description, actions }: { description: string; actions?: ReactNode }): ReactNode {
  const art = <Link2Off aria-hidden className={ART} />;
  return <Message art={art} title="This link did not open" description={description} actions={actions} />;
}

function BreweryHeading({ link: { brewery, clientName } }: { link: PayLinkView }): ReactNode {
  return (
    <header className="mb-5 flex items-center gap-3">
      <Avatar name={brewery.name} colour={brewery.colour} size="lg" square />
      <div className="min-w-0 wrap-anywhere">
        <h1 className="text-xl font-semibold tracking-tight">Pay {brewery.name}</h1>
        {clientName && <p className="text-sm text-muted">Invoices for {clientName}</p>}
      </div>
    </header>
  );
}

function BreweryContact({ brewery: { name, contactEmail, phone } }: Pick<PayLinkView, 'brewery'>): ReactNode {
  const ways = [contactEmail, phone].filter(Boolean).join(' or ');
  return (
    <p className="mt-5 text-center text-sm wrap-anywhere text-muted">
      A question about an invoice? Ask {name}
      {ways && `, on ${ways}`}.
    </p>
  );
}

/** After a reload, or a trip to the bank, this finds out what became of a payment that was under way. */
async function resume(payToken: string): Promise<PayersPayment | null> {
  const { payToken: token, invoicePaymentId } = recall() ?? {};
  if (token !== payToken || !invoicePaymentId || location.hash === `#${payToken}`) return null;
  const reply = await api.syncInvoicePayment({ payToken, invoicePaymentId }).catch(() => null);
  return reply && ['paid', 'confirming'].includes(reply.payment.status) ? reply.payment : null;
}

function LinkedInvoices({ payToken, onRestart }: { payToken: string; onRestart: () => void }): ReactNode {
  const [version, setVersion] = useState(0);
  const [started, setStarted] = useState<Started | null>(null);
  const { value, error } = useLoaded(String(version), async (init) => {
    const resumed = await resume(payToken);
    return { resumed, ...(await api.getPayLink({ payToken }, init)) };
  });
  const reload = (): void => setVersion((last) => last + 1);

  function start(next: Started): void {
    remember({ payToken, invoicePaymentId: next.payment.id });
    setStarted(next);
  }

  function goBack(): void {
    remember({ payToken });
    onRestart();
  }

  if (error) return <Unopened description={error} actions={<Button onClick={reload}>Try again</Button>} />;
  if (!value) return <Opening />;
  const { link, resumed } = value;
  const paying = started ?? (resumed && { payment: resumed });
  if (!link.takesCards && !paying) {
    return (
      <Message
        art={<CreditCard aria-hidden className={ART} />}
        title={`${link.brewery.name} is not taking cards at the moment`}
        description="Please pay in one of the other ways that your invoice gives."
        actions={null}
      />
    );
  }
  return (
    <>
      <BreweryHeading link={link} />
      {paying ? (
        <PayCard
          key={paying.payment.id}
          {...paying}
          payToken={payToken}
          breweryName={link.brewery.name}
          onBack={goBack}
        />
      ) : (
        <ChooseInvoices link={link} payToken={payToken} onStarted={start} onChanged={reload} />
      )}
      <BreweryContact brewery={link.brewery} />
    </>
  );
}

export function PayPage(): ReactNode {
  const secret = useLinkSecret(/^bwp_\w{1,90}$/);
  const [restarts, setRestarts] = useState(0);
  if (secret === undefined) return <Opening />;
  const payToken = secret ?? recall()?.payToken;
  if (!payToken) return <Unopened description="Part of it is missing. Open it again from your invoice or email." />;
  return <LinkedInvoices key={payToken + restarts} payToken={payToken} onRestart={() => setRestarts(restarts + 1)} />;
}
