import { capitalise } from '#components/beers/beer-words.ts';
import type { SelectOption } from '#components/ui/input.tsx';
import { CONTAINER_TYPES, COUPLER_NAMES, COUPLERS } from '#lib/catalog/vocabulary.ts';

export const TOGGLES = [
  { param: 'inStock', label: 'In stock' },
  { param: 'newThisWeek', label: 'New this week' },
  { param: 'vegan', label: 'Vegan' },
  { param: 'glutenFree', label: 'Gluten-free' },
  { param: 'unfined', label: 'Unfined' },
] as const;

export const FORMATS = CONTAINER_TYPES.map((value) => ({ value, label: `${capitalise(value)}s` }));
export const COUPLER_CHOICES = COUPLERS.map((value) => ({ value, label: COUPLER_NAMES[value] }));

// 3.4% is the top of the lower rate of duty, and many pubs keep a line for it.
const STRENGTHS = [0.5, 3, 3.4, 3.8, 4, 4.2, 4.5, 5, 5.5, 6, 7, 8.5];

/** `chosen` is offered too, in case the URL has a strength that is not one of the steps. */
export function strengthChoices(word: string, chosen: number | undefined): SelectOption[] {
  const steps = [...new Set([...STRENGTHS, chosen ?? []].flat())].sort((one, other) => one - other);
  return steps.map((abv) => ({ value: String(abv), label: `${word} ${abv}%` }));
}
