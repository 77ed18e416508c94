import type { Traits } from '#lib/catalog/traits.ts';
import type { Coupler } from '#lib/catalog/vocabulary.ts';

const GLUTEN_FREE = ['Daybreak', 'Pilot Light', 'Fell Runner', 'Slow Pour', 'Clear Head', 'Top Entrance'];
const UNFINED_STYLES = ['Hazy IPA', 'Sour', 'Saison', 'Wheat Beer', 'IPA', 'Session IPA'];

/** These went on sale so many days ago, and the rest when they were added. */
export const DAYS_ON_SALE: Record<string, number> = {
  Afterglow: 2,
  'Damson Days': 1,
  'Soft Focus': 3,
  'Winter Form': 4,
};

export const KEG_COUPLERS: Record<string, Coupler> = {
  'nine-wells': 'keykeg',
  'hare-and-harrow': 'g_type',
  'bragdy-ty-gwyn': 'a_type',
};

export function traitsOf(name: string, style: string, allergens: string[]): Traits {
  return {
    isVegan: !['Best Bitter', 'Mild', 'Old Ale', 'Golden Ale'].includes(style) && !allergens.includes('milk'),
    isGlutenFree: GLUTEN_FREE.includes(name),
    isUnfined: UNFINED_STYLES.includes(style),
  };
}
