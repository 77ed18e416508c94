// VAT is a Stripe tax rate on the whole subscription. It is set when the subscription starts and outlasts a change of
// plan, because Stripe takes no tax rate in a change that waits for its payment.
import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { PlanVat } from '#prisma/client/enums.ts';
import { PLATFORM_VAT_BPS, vatOnNewSales } from './vat.ts';

const COLUMNS = { included: 'includedVatRateId', added: 'addedVatRateId' } as const;

/** Gives the tax rates to send to Stripe, creating the rate on first use. */
export async function taxRateIdsFor(vat: PlanVat): Promise<string[]> {
  if (vat === 'none') return [];
  const known = (await db().platformSettings.findFirstOrThrow())[COLUMNS[vat]];
  if (known) return [known];
  const params = {
    display_name: 'VAT',
    tax_type: 'vat',
    country: 'GB',
    percentage: PLATFORM_VAT_BPS / 100,
    inclusive: vat === 'included',
  } as const;
  const { id } = await createOnce(`tax-rate:${vat}`, (options) => stripe().taxRates.create(params, options));
  await db().platformSettings.updateMany({ data: { [COLUMNS[vat]]: id } });
  return [id];
}

export async function currentPlanVat(): Promise<PlanVat> {
  return vatOnNewSales(await db().platformSettings.findFirstOrThrow());
}

export function planVatOf({ default_tax_rates: rates }: Stripe.Subscription): PlanVat {
  if (!rates?.length) return 'none';
  return rates.every(({ inclusive }) => inclusive) ? 'included' : 'added';
}
