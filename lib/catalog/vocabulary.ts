export const CONTAINER_TYPES = ['keg', 'cask', 'bottle', 'can'] as const;

export const COUPLERS = ['sankey', 'keykeg', 'a_type', 'g_type', 'u_type', 'd_type', 'm_type'] as const;

export type Coupler = (typeof COUPLERS)[number];

export const COUPLER_NAMES: Record<Coupler, string> = {
  sankey: 'Sankey (S)',
  keykeg: 'KeyKeg',
  a_type: 'A-type',
  g_type: 'G-type',
  u_type: 'U-type',
  d_type: 'D-type',
  m_type: 'M-type',
};

/** UK law requires a seller to declare these fourteen allergens. */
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

/** Nearly every beer is made with barley or wheat, so a new one declares gluten until its brewer says otherwise. */
export const DEFAULT_ALLERGENS: (typeof ALLERGENS)[number][] = ['gluten'];

/** A beer or brewery that has not chosen a colour gets one of these for its pump clip. */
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

/** Describes a variant's format, such as "30 L keg" or "24 × 440 ml can". */
export function formatOf(variant: { packSize: number; container: { name: string } }): string {
  return variant.packSize === 1 ? variant.container.name : `${variant.packSize} × ${variant.container.name}`;
}

export function availableOf({ stock, committed }: { stock: number; committed: number }): number {
  return Math.max(0, stock - committed);
}

/** Returns text such as "Pale ale · 4.0%". The ABV has two decimal places only if the brewery gave two. */
export function styleAndStrength({ style, targetAbv }: { style: string | null; targetAbv: number | null }): string {
  const strength = targetAbv !== null && `${Number.isInteger(targetAbv) ? targetAbv.toFixed(1) : targetAbv}%`;
  return [style, strength].filter(Boolean).join(' · ');
}
