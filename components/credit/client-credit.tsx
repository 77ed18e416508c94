import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { load } from '#lib/api/pages.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { checkCredit } from '#lib/receivables/check-credit.ts';
import { getCreditSettings } from '#lib/receivables/credit-settings.ts';
import { termsInWords } from '#lib/receivables/terms.ts';
import { StopButton, TermsDialog } from './credit-actions.tsx';

/** Says that a client is on stop, or is near or past their limit. */
export function CreditNotice({
  client,
  action,
  className,
}: {
  client: Client;
  action?: ReactNode;
  className?: string;
}): ReactNode {
  const { refusal, warning } = checkCredit(client.name, client, 0);
  if (!refusal && !warning) return null;
  return (
    <Notice tone={refusal ? 'danger' : 'warning'} action={action} className={className}>
      {refusal?.message ?? warning}
      {client.stop === 'overdue' && ' The stop ends by itself when that is paid.'}
    </Notice>
  );
}

export async function ClientCredit({ client, editable }: { client: Client; editable: boolean }): Promise<ReactNode> {
  const { terms, creditLimitMinor, balanceMinor, onOrderMinor, availableCreditMinor: leftMinor } = client;
  const usual = editable && (await load(getCreditSettings, { teamId: client.teamId })).creditSettings;
  const hasFigures = terms !== null || balanceMinor !== 0 || onOrderMinor > 0;
  return (
    <Section title="Credit">
      <Card className="space-y-4">
        {!terms && (
          <p className="text-sm text-muted">
            No credit terms. They pay by card in the shop, and on delivery for orders that you enter.
          </p>
        )}
        {hasFigures && (
          <Totals
            rows={[
              terms && { label: 'Terms', amount: termsInWords(terms) },
              (terms !== null || creditLimitMinor !== null) && { label: 'Limit', amount: creditLimitMinor ?? 'None' },
              { label: balanceMinor < 0 ? 'In credit' : 'Owed', amount: Math.abs(balanceMinor) },
              onOrderMinor > 0 && { label: 'Not yet invoiced', amount: onOrderMinor },
              leftMinor !== null && {
                label: leftMinor < 0 ? 'Over by' : 'Credit left',
                amount: Math.abs(leftMinor),
                strong: true,
              },
            ]}
          />
        )}
        {usual && (
          <div className="flex flex-wrap gap-2">
            <TermsDialog client={client} usual={{ terms: usual.terms, creditLimitMinor: usual.creditLimitMinor }} />
            <StopButton client={client} />
          </div>
        )}
      </Card>
    </Section>
  );
}
