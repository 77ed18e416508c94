export const CONTAINER_TYPES = ['keg', 'cask', 'bottle', 'can'] as const;

/** The fourteen that UK law requires a seller to declare. */
export const ALLERGENS = [
  'gluten',
  'sulphites',
  'milk',
  'fish',
  'eggs',
  'nuts',
  'peanuts',
  'soya',
  'sesame',
  'celery',
  'mustard',
  'lupin',
  'crustaceans',
  'molluscs',
] as const;

/** Pump-clip colours for a beer or a brewery that has not chosen its own. */
export const CLIP_COLOURS = [
  '#C8741A',
  '#1F5F5B',
  '#8C2F2B',
  '#2B4570',
  '#D9A521',
  '#4A6B2F',
  '#5B3758',
  '#2E2A27',
  '#B5532A',
  '#3E7C99',
] as const;

export const MAX_PRICE_MINOR = 1_000_000;
export const MAX_STOCK = 1_000_000;
/** A brewery is warned of a format with this many left, or fewer. */
export const LOW_STOCK = 3;
export const MAX_PACK_SIZE = 1000;
export const MIN_VOLUME_ML = 50;
export const MAX_VOLUME_ML = 2_000_000;

/** "30 L keg", or "24 × 440 ml can". */
export function formatOf(variant: { packSize: number; container: { name: string } }): string {
  return variant.packSize === 1 ? variant.container.name : `${variant.packSize} × ${variant.container.name}`;
}

export function availableOf({ stock, committed }: { stock: number; committed: number }): number {
  return Math.max(0, stock - committed);
}

/** "Pale ale · 4.0%", or "4.25%" where the brewery gave two places. */
export function styleAndStrength({ style, targetAbv }: { style: string | null; targetAbv: number | null }): string {
  const strength = targetAbv !== null && `${Number.isInteger(targetAbv) ? targetAbv.toFixed(1) : targetAbv}%`;
  return [style, strength].filter(Boolean).join(' · ');
}
