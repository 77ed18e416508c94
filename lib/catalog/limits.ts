import { AppError } from '#lib/core/errors.ts';

export const CATALOGUE_LIMITS = {
  beers: { max: 50_000, of: 'A team' },
  containers: { max: 200, of: 'A team' },
  formats: { max: 100, of: 'A beer' },
  batches: { max: 10_000, of: 'A beer' },
  packagings: { max: 500, of: 'A batch' },
} as const;

export function requireUnderLimit(kind: keyof typeof CATALOGUE_LIMITS, existing: number, adding: number = 1): void {
  const { max, of } = CATALOGUE_LIMITS[kind];
  if (existing + adding > max) {
    throw new AppError('limit_reached', `${of} can have at most ${max.toLocaleString('en-GB')} ${kind}.`);
  }
}
