'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { feeFor, feeInWords, type FeeTerms } from '#lib/billing/fee.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { SettingsProps } from './load-settings.ts';
import { readAwrsNumber, readVatNumber } from './read-tax-numbers.ts';
import { AwrsField, DeliveryFields, readDelivery, VatNumberField } from './terms-forms.tsx';
import { readYesNo, YesNoField } from './yes-no-field.tsx';

const EXAMPLE_ORDERS_MINOR = [10_000, 30_000, 100_000];
const FIELDS = 'grid min-w-0 gap-4 sm:grid-cols-2';

function FeeExamples({ fee }: { fee: FeeTerms }): ReactNode {
  return (
    <div className="space-y-2 text-sm">
      <p>
        <strong className="font-semibold">{feeInWords(fee)}</strong> of each card order that you accept, counting its
        VAT and delivery.{' '}
        <Link href="/settings/billing" className="link">
          Compare plans
        </Link>
      </p>
      <ul className="space-y-1 text-muted tabular-nums">
        {EXAMPLE_ORDERS_MINOR.filter((totalMinor) => feeFor(totalMinor, fee) < totalMinor).map((totalMinor) => (
          <li key={totalMinor}>
            On {formatMoney(totalMinor)}, the fee is {formatMoney(feeFor(totalMinor, fee))} and you get{' '}
            {formatMoney(totalMinor - feeFor(totalMinor, fee))}.
          </li>
        ))}
      </ul>
    </div>
  );
}

/** This is the checklist's step. It asks outright for each term whose default could cost a new brewery money. */
export function FirstTermsForm({ settings, editable, fee }: SettingsProps & { fee: FeeTerms }): ReactNode {
  const router = useRouter();
  const isVatKnown = settings.termsConfirmed || !settings.vatRegistered || Boolean(settings.vatNumber);
  const [isRegistered, setIsRegistered] = useState(isVatKnown ? settings.vatRegistered : null);

  async function save(data: FormData): Promise<void> {
    const vatRegistered = readYesNo(data, 'vatRegistered');
    if (vatRegistered === undefined) throw new FieldError('vatRegistered', 'Say whether you are registered.');
    const vatNumber = vatRegistered ? readVatNumber(data, settings.vatNumber) : undefined;
    if (vatNumber === '') throw new FieldError('vatNumber', 'Clients need your number to reclaim the VAT.');
    const awrsNumber = readAwrsNumber(data, settings.awrsNumber);
    if (!awrsNumber && !readCheckbox(data, 'awrsLater'))
      throw new FieldError('awrsNumber', 'Enter your number, or tick that you will add it later.');
    const terms = { vatRegistered, vatNumber, awrsNumber, ...readDelivery(data), termsConfirmed: true };
    await api.updateSettings({ teamId: settings.id, ...terms });
    toast.success('Terms saved');
    router.push('/dashboard');
    router.refresh();
  }

  return (
    <Form aria-label="Your terms" onSubmit={save}>
      <fieldset disabled={!editable} className="min-w-0 space-y-10">
        <Section split title="VAT and AWRS" description="These go on every invoice.">
          <Card>
            <div className={FIELDS}>
              <YesNoField
                name="vatRegistered"
                label="Are you registered for VAT?"
                yes="Yes, add VAT to my prices"
                no="No, add no VAT"
                answer={isRegistered}
                onAnswer={setIsRegistered}
              />
              {isRegistered && <VatNumberField settings={settings} />}
              <AwrsField settings={settings} />
              {!settings.awrsNumber && (
                <CheckboxField name="awrsLater" label="I will add my AWRS number later" className="col-span-full" />
              )}
            </div>
          </Card>
        </Section>
        <Section
          split
          title="Orders and delivery"
          description="Your usual terms, before VAT. Afterwards, add zones in Settings, under Delivery, to say where you go and on which days."
        >
          <Card>
            <div className={FIELDS}>
              <DeliveryFields settings={settings} asksCharge={!settings.termsConfirmed} />
            </div>
          </Card>
        </Section>
        <Section split title="Brewski’s fee" description="It comes off before you are paid.">
          <Card>
            <FeeExamples fee={fee} />
          </Card>
        </Section>
      </fieldset>
      {editable && (
        <FormActions>
          <SubmitButton>Save your terms</SubmitButton>
        </FormActions>
      )}
    </Form>
  );
}
