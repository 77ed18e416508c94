import type { SavedCard } from '#lib/checkout/saved-cards.ts';

/** Such as "Visa ending 4242". */
export const cardName = ({ brand, last4 }: Pick<SavedCard, 'brand' | 'last4'>): string =>
  `${brand.charAt(0).toUpperCase()}${brand.slice(1).replaceAll('_', ' ')} ending ${last4}`;

export const expiryInWords = ({ expMonth, expYear, isExpired }: SavedCard): string =>
  `${isExpired ? 'Expired' : 'Expires'} ${String(expMonth).padStart(2, '0')}/${expYear}`;
