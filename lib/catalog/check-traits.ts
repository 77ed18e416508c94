import { fieldError } from '#lib/core/errors.ts';
import { veganConflict } from './traits.ts';

export function requireVeganAllergens(beer: { isVegan?: boolean; allergens: string[] }): void {
  const conflict = veganConflict(beer);
  if (conflict) throw fieldError('isVegan', `${conflict} Change one or the other.`);
}
