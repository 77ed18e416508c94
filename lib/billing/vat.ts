import { momentOf } from '#lib/core/calendar.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';
import { percentOf, share } from '#lib/core/money.ts';
import type { PlatformSettings } from '#prisma/client/client.ts';
import type { PlanVat } from '#prisma/client/enums.ts';

/** Everything that the platform sells bears the UK's standard rate. */
export const PLATFORM_VAT_BPS = 2000;

/** Gives the moment from which the platform's fees include VAT, or null while it has no VAT number. */
export function feeVatFrom({ vatNumber, vatRegisteredOn }: PlatformSettings): Date | null {
  return vatNumber && vatRegisteredOn ? momentOf(vatRegisteredOn, DEFAULT_TIME_ZONE) : null;
}

export function vatWithin(grossMinor: number): number {
  const vatMinor = share(Math.abs(grossMinor), PLATFORM_VAT_BPS, 10_000 + PLATFORM_VAT_BPS);
  return grossMinor < 0 ? 0 - vatMinor : vatMinor;
}

/** Says how VAT applies to a subscription or a pack that is bought today. */
export function vatOnNewSales({ vatNumber, addVatToPlans }: PlatformSettings): PlanVat {
  if (!vatNumber) return 'none';
  return addVatToPlans ? 'added' : 'included';
}

/** Gives what is charged for a list price. */
export function withPlanVat(priceMinor: number, vat: PlanVat): number {
  return priceMinor + (vat === 'added' ? percentOf(priceMinor, PLATFORM_VAT_BPS) : 0);
}

/** Gives the words that follow a list price which is not the whole charge. */
export const plusVat = (vat: PlanVat | undefined): string => (vat === 'added' ? ' plus VAT' : '');
