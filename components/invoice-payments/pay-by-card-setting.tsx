'use client';

import { useOptimistic, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { feeFor, feeInWords } from '#lib/billing/fee.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { CreditSettings } from '#lib/receivables/credit-settings.ts';

const EXAMPLE_MINOR = 50_000;

interface Props {
  teamId: string;
  settings: CreditSettings;
  editable: boolean;
}

export function PayByCardSetting({ teamId, settings: { payByCard, whyNoCards, cardFee }, editable }: Props): ReactNode {
  const [isOn, show] = useOptimistic(payByCard);
  const { run } = useAction(
    (value: boolean) => {
      show(value);
      return api.updateCreditSettings({ teamId, payByCard: value });
    },
    { success: 'Saved' },
  );
  return (
    <Section
      split
      title="Pay by card"
      description="Invoices, reminders and statements get a link that needs no login. What is paid goes on the client’s account by itself."
    >
      <Card className="space-y-4">
        <SwitchField
          name="payByCard"
          label="Let clients pay invoices by card"
          hint={`You pay your plan’s fee of ${feeInWords(cardFee)} once a payment, however many invoices it covers: ${formatMoney(feeFor(EXAMPLE_MINOR, cardFee))} on ${formatMoney(EXAMPLE_MINOR)}. The smallest payment is ${formatMoney(cardFee.smallestPaymentMinor)}.`}
          checked={isOn}
          disabled={!editable || (!payByCard && whyNoCards !== null)}
          onChange={({ target }) => run(target.checked)}
        />
        {whyNoCards && (
          <Notice tone={payByCard ? 'warning' : 'neutral'} title="You cannot take cards at the moment">
            {whyNoCards}{' '}
            <Link href="/help/pay-by-card" className="link">
              What you need
            </Link>
          </Notice>
        )}
      </Card>
    </Section>
  );
}
