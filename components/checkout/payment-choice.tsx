'use client';

import type { ReactNode } from 'react';
import { accountHref } from '#components/shop/describe.ts';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { RadioField } from '#components/ui/toggle-field.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { listInWords } from '#lib/delivery/words.ts';
import { whenToPay } from '#lib/receivables/terms.ts';
import { BreweryChoices } from './brewery-choices.tsx';
import type { DeliveryPlan } from './use-delivery-plan.ts';
import type { PaymentPlan } from './use-payment-plan.ts';

const NO_CREDIT = 'This order cannot go on your account at the moment. The brewery can tell you more.';

function PartPayment({ part, payment }: { part: Cart['parts'][number]; payment: PaymentPlan }): ReactNode {
  const { team, terms, canGoOnAccount, cardProblem, totalMinor } = part;
  const isOnAccount = payment.onAccount.includes(team.id);
  return (
    <BreweryChoices name={team.name} aside={<Money minor={totalMinor} />}>
      {terms ? (
        <>
          <RadioField
            name={`pay-${team.id}`}
            label="On account"
            hint={canGoOnAccount ? `Invoiced when it is dispatched. You pay ${whenToPay(terms)}.` : NO_CREDIT}
            checked={isOnAccount}
            disabled={!canGoOnAccount}
            onChange={() => payment.setOnAccount(team.id, true)}
          />
          <RadioField
            name={`pay-${team.id}`}
            label="By card"
            hint={cardProblem?.message ?? 'Charged when the brewery accepts.'}
            checked={!isOnAccount && !cardProblem}
            disabled={Boolean(cardProblem)}
            onChange={() => payment.setOnAccount(team.id, false)}
          />
        </>
      ) : (
        <p className="text-sm text-muted">
          By card.{' '}
          <Link href={accountHref(team)} target="_blank" className="link">
            Ask for an account<span className="sr-only"> with {team.name} (opens in a new tab)</span>
          </Link>
        </p>
      )}
    </BreweryChoices>
  );
}

/** It is drawn only for a buyer who has terms with a brewery in the basket. */
export function PaymentChoice({ plan, payment }: { plan: DeliveryPlan; payment: PaymentPlan }): ReactNode {
  const { parts } = plan.separate;
  const withTerms = parts.filter(({ terms }) => terms).map(({ team }) => team.name);
  if (withTerms.length === 0) return null;
  return (
    <Card role="region" aria-label="How will you pay?" className="space-y-4">
      <h2 className="font-semibold tracking-tight">How will you pay?</h2>
      {plan.chosen ? (
        <p className="text-sm">
          A shared delivery is paid for by card. To use your account with {listInWords(withTerms)}, choose{' '}
          {parts.length > 1 ? 'separate deliveries' : 'to have it straight from the brewery'}.
        </p>
      ) : (
        parts.map((part) => <PartPayment key={part.team.id} part={part} payment={payment} />)
      )}
    </Card>
  );
}
