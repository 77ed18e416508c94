export const TRAITS = ['isVegan', 'isGlutenFree', 'isUnfined'] as const;

export type Trait = (typeof TRAITS)[number];
export type Traits = Record<Trait, boolean>;

export const TRAIT_NAMES: Record<Trait, string> = {
  isVegan: 'Vegan',
  isGlutenFree: 'Gluten-free',
  isUnfined: 'Unfined',
};

export const NO_TRAITS: Traits = { isVegan: false, isGlutenFree: false, isUnfined: false };

/** The check `Beer_vegan_allergens` has the same list. */
const FROM_ANIMALS = ['milk', 'fish', 'eggs', 'crustaceans', 'molluscs'];

const listOf = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);

export const yesOrNo = (value: boolean): string => (value ? 'yes' : 'no');

export function beerTraits(beer: Traits): string[] {
  return TRAITS.filter((trait) => beer[trait]).map((trait) => TRAIT_NAMES[trait]);
}

/** Gives the reason that a beer cannot be called vegan, or null if it can be or is not. */
export function veganConflict({ isVegan, allergens }: { isVegan?: boolean; allergens: string[] }): string | null {
  const found = allergens.filter((allergen) => FROM_ANIMALS.includes(allergen));
  return isVegan && found.length > 0 ? `A beer that contains ${listOf(found)} is not vegan.` : null;
}

/** A gluten-free beer that is made from barley must still declare it, so the two are explained together. */
export function describeAllergens({ isGlutenFree, allergens }: { isGlutenFree: boolean; allergens: string[] }): string {
  if (allergens.length === 0) return 'None listed. Check with the brewery before you serve it.';
  if (!isGlutenFree || !allergens.includes('gluten')) return `Contains ${listOf(allergens)}.`;
  const others = allergens.filter((allergen) => allergen !== 'gluten');
  const also = others.length > 0 ? ` Also contains ${listOf(others)}.` : '';
  return `Made from cereals that contain gluten. The brewery declares the finished beer gluten-free, at 20 parts per million or less.${also}`;
}
