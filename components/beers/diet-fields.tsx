'use client';

import { useState, type ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { describeAllergens, TRAIT_NAMES, TRAITS, type Trait, type Traits } from '#lib/catalog/traits.ts';
import { ALLERGENS } from '#lib/catalog/vocabulary.ts';
import { capitalise } from './beer-words.ts';

const HINTS: Record<Trait, string> = {
  isVegan: 'No isinglass, lactose or honey, in any format',
  isGlutenFree: 'Tested at 20 parts per million or less',
  isUnfined: 'No finings, so it may pour hazy',
};

/** A beer's allergens, and the claims that must agree with them. */
export function DietFields({ beer }: { beer: Traits & { allergens: string[] } }): ReactNode {
  const [allergens, setAllergens] = useState(beer.allergens);
  const [traits, setTraits] = useState<Traits>(beer);
  return (
    <>
      <fieldset className="col-span-full">
        <legend className="text-sm font-medium">Allergens</legend>
        <p className="mt-0.5 mb-3 text-[0.8125rem] text-muted">
          Pubs pass these on to their customers. Lactose counts as milk.
        </p>
        <div className="grid grid-cols-2 gap-x-4 gap-y-4 sm:grid-cols-4 sm:gap-y-2">
          {ALLERGENS.map((allergen) => (
            <CheckboxField
              key={allergen}
              name="allergens"
              value={allergen}
              label={capitalise(allergen)}
              checked={allergens.includes(allergen)}
              onChange={({ target }) =>
                setAllergens(
                  target.checked ? [...allergens, allergen] : allergens.filter((other) => other !== allergen),
                )
              }
            />
          ))}
        </div>
      </fieldset>

      <fieldset className="col-span-full">
        <legend className="text-sm font-medium">Diet and finings</legend>
        <p className="mt-0.5 mb-3 text-[0.8125rem] text-muted">Clients can filter the shop by these.</p>
        <div className="grid gap-4 sm:grid-cols-3">
          {TRAITS.map((trait) => (
            <CheckboxField
              key={trait}
              name={trait}
              label={TRAIT_NAMES[trait]}
              hint={HINTS[trait]}
              checked={traits[trait]}
              onChange={({ target }) => setTraits({ ...traits, [trait]: target.checked })}
            />
          ))}
        </div>
        {traits.isGlutenFree && allergens.includes('gluten') && (
          <Notice tone="info" title="Gluten-free, with gluten declared" className="mt-4">
            That is right for a beer made from barley or wheat. If it has no such cereal, untick Gluten. Clients will
            read: “{describeAllergens({ ...traits, allergens })}”
          </Notice>
        )}
      </fieldset>
    </>
  );
}
