import type { Address } from '#lib/orders/schemas.ts';
import type { Client, Prisma } from '#prisma/client/client.ts';

/** Gives the kept client's fields after a merge. What it has wins, and the duplicate fills its blanks. */
export function mergedFields(kept: Client, duplicate: Client): Prisma.ClientUncheckedUpdateInput {
  // Fields that only make sense together come from one client or the other.
  const contact = kept.email || kept.contactName ? kept : duplicate;
  const billing = kept.billingName || kept.billingAddress ? kept : duplicate;
  const licence = (duplicate.licenceCheckedOn ?? '') > (kept.licenceCheckedOn ?? '') ? duplicate : kept;
  const credit = kept.termsKind || !duplicate.termsKind ? kept : duplicate;
  const stop = kept.stoppedAt ? kept : duplicate;
  return {
    isNamedByBrewery: true,
    accountCode: kept.accountCode ?? duplicate.accountCode,
    priceListId: kept.priceListId ?? duplicate.priceListId,
    contactName: contact.contactName,
    email: kept.email ?? duplicate.email,
    phone: kept.phone ?? duplicate.phone,
    billingName: billing.billingName,
    billingAddress: (billing.billingAddress as Address | null) ?? undefined,
    licenceNumber: licence.licenceNumber ?? kept.licenceNumber ?? duplicate.licenceNumber,
    licenceCheckedOn: licence.licenceCheckedOn,
    licenceCheckedBy: licence.licenceCheckedBy,
    termsKind: credit.termsKind,
    termsDays: credit.termsDays,
    creditLimitMinor: kept.termsKind ? kept.creditLimitMinor : (kept.creditLimitMinor ?? duplicate.creditLimitMinor),
    stoppedAt: stop.stoppedAt,
    stopReason: stop.stopReason,
    getsReminders: kept.getsReminders && duplicate.getsReminders,
    getsStatements: kept.getsStatements && duplicate.getsStatements,
    notes: [...new Set([kept.notes, duplicate.notes])].filter(Boolean).join('\n\n') || null,
    archivedAt: duplicate.archivedAt && kept.archivedAt,
    createdAt: kept.createdAt < duplicate.createdAt ? kept.createdAt : duplicate.createdAt,
  };
}
