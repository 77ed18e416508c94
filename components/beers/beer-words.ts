import type { Beer, Variant } from '#lib/catalog/schemas.ts';

export function currentFormats(beer: Beer): Variant[] {
  return beer.variants.filter((variant) => !variant.archived);
}

export function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
