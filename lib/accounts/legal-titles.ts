import type { LegalKind } from '#prisma/client/enums.ts';

export const LEGAL_TITLES: Record<LegalKind, string> = {
  terms: 'Terms of use',
  privacy: 'Privacy notice',
  contact: 'Contact details',
};

/** Contact details are published too, but no one agrees to them. */
export const AGREED_KINDS = ['terms', 'privacy'] as const;
