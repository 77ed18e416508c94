'use client';

import { useRouter } from 'next/navigation';
import { startTransition, useState, type ReactNode } from 'react';
import { AddressChoice, saveAddressIfAsked } from '#components/addresses/address-choice.tsx';
import { canGoSeparately } from '#components/basket/collecting.ts';
import { AgreementNote, versionsShown } from '#components/legal/agreement-note.tsx';
import { WithAside } from '#components/shop/with-aside.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { api, ApiError } from '#lib/api/client.ts';
import type { SavedAddress } from '#lib/checkout/saved-addresses.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { LegalVersion } from '#lib/legal/documents.ts';
import { CheckoutSummary } from './checkout-summary.tsx';
import { DeliveryChoice } from './delivery-choice.tsx';
import { readDelivery } from './delivery-fields.tsx';
import type { LastDelivery } from './load-last-delivery.ts';
import { PaymentChoice } from './payment-choice.tsx';
import { readChoices, useDeliveryPlan } from './use-delivery-plan.ts';
import { usePaymentPlan } from './use-payment-plan.ts';

interface CheckoutFormProps {
  cartId: string;
  cart: Cart;
  lastDelivery?: LastDelivery;
  addresses: SavedAddress[];
  legal: LegalVersion[];
}

export function CheckoutForm({ cartId, cart, lastDelivery, addresses, legal }: CheckoutFormProps): ReactNode {
  const router = useRouter();
  const [postcode, setPostcode] = useState(lastDelivery?.deliveryAddress.postcode ?? cart.postcode ?? '');
  const plan = useDeliveryPlan(cart, postcode, lastDelivery?.unpaid);
  const { chosen } = plan;
  const quote = chosen ?? plan.separate;
  const payment = usePaymentPlan(plan);
  const { onAccount, accountMinor, needsCard } = payment;
  const isMixed = onAccount.length > 0 && needsCard;

  async function submit(data: FormData): Promise<void> {
    try {
      const { checkout } = await api.createCheckout({
        cartId,
        agreedTo: versionsShown(legal),
        expectedTotalMinor: quote.totalMinor,
        ...readChoices(plan, data),
        onAccount,
        ...readDelivery(data),
        purchaseOrder: readOptionalText(data, 'purchaseOrder'),
      });
      await saveAddressIfAsked(data);
      startTransition(() => router.push(`/shop/checkout/${checkout.id}`));
    } catch (error) {
      if (!(error instanceof ApiError) || error.status !== 409) throw error;
      // A price, the stock, a cut-off or the credit has moved. The summary catches up, and what was typed stays.
      startTransition(() => router.refresh());
      throw new Error(`${error.message} Nothing has been ordered yet, and the summary is now up to date.`, {
        cause: error,
      });
    }
  }

  const summary = (
    <CheckoutSummary cart={plan.separate} offer={chosen}>
      {isMixed && (
        <Totals
          rows={[
            { label: 'On account, ordered now', amount: accountMinor },
            { label: 'By card, on the next page', amount: quote.totalMinor - accountMinor },
          ]}
        />
      )}
      {quote.problem && !plan.isPricing ? (
        <Notice
          tone="warning"
          action={
            !canGoSeparately(plan.delivered) && (
              <ButtonLink href="/shop/basket" variant="secondary" size="sm">
                Fix it in your basket
              </ButtonLink>
            )
          }
        >
          {quote.problem.message}
        </Notice>
      ) : (
        <SubmitButton size="lg" pending={plan.isPricing}>
          {onAccount.length > 0 ? `Order ${formatMoney(accountMinor)} on account` : 'Continue to payment'}
        </SubmitButton>
      )}
    </CheckoutSummary>
  );

  return (
    <Form
      onSubmit={submit}
      className="[&_fieldset]:min-w-0"
      onChange={({ currentTarget }) => setPostcode(readText(new FormData(currentTarget), 'deliveryAddress.postcode'))}
    >
      <WithAside aside={summary}>
        <Card className="space-y-4">
          <h2 className="font-semibold tracking-tight">Where is it going?</h2>
          <AddressChoice addresses={addresses} defaults={lastDelivery} postcode={cart.postcode} />
          <CheckboxField
            name="isTradeBuyer"
            label="I am over 18, and I am buying for a business"
            required
            className="border-t pt-4 max-sm:pt-4"
          />
          <AgreementNote action="ordering" legal={legal} />
        </Card>
        <DeliveryChoice plan={plan} />
        <PaymentChoice plan={plan} payment={payment} />
      </WithAside>
    </Form>
  );
}
