'use client';

import { useId, type ReactNode } from 'react';
import { ColourField } from '#components/ui/colour-field.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readCheckbox, readList, readOptionalNumber, readOptionalText, readText } from '#components/ui/form-data.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import type { Trait } from '#lib/catalog/traits.ts';
import { ALLERGENS } from '#lib/catalog/vocabulary.ts';
import { DietFields } from './diet-fields.tsx';

export type BeerDetails = Pick<Beer, 'name' | 'style' | 'targetAbv' | 'tastingNotes' | 'allergens' | 'colour' | Trait>;

const STYLES = [
  'Best bitter',
  'Golden ale',
  'IPA',
  'Lager',
  'Mild',
  'Pale ale',
  'Porter',
  'Saison',
  'Sour',
  'Stout',
  'Wheat beer',
];

export function readBeerDetails(data: FormData): BeerDetails & { allergens: (typeof ALLERGENS)[number][] } {
  const ticked = readList(data, 'allergens');
  return {
    name: readText(data, 'name'),
    style: readOptionalText(data, 'style'),
    targetAbv: readOptionalNumber(data, 'targetAbv'),
    tastingNotes: readOptionalText(data, 'tastingNotes'),
    allergens: ALLERGENS.filter((allergen) => ticked.includes(allergen)),
    colour: readText(data, 'colour'),
    isVegan: readCheckbox(data, 'isVegan'),
    isGlutenFree: readCheckbox(data, 'isGlutenFree'),
    isUnfined: readCheckbox(data, 'isUnfined'),
  };
}

interface BeerFieldsProps {
  beer: BeerDetails;
  /** Told of each change that shows on the pump clip. */
  onClipChange?: (change: Partial<BeerDetails>) => void;
}

export function BeerFields({ beer, onClipChange }: BeerFieldsProps): ReactNode {
  const stylesId = useId();
  return (
    <div className="grid grid-cols-[minmax(0,1fr)_8rem] gap-4">
      <TextField
        name="name"
        label="Name"
        defaultValue={beer.name}
        maxLength={120}
        autoComplete="off"
        required
        className="col-span-full"
        onChange={({ target }) => onClipChange?.({ name: target.value })}
      />
      <TextField
        name="style"
        label="Style"
        defaultValue={beer.style ?? ''}
        maxLength={60}
        list={stylesId}
        autoComplete="off"
        onChange={({ target }) => onClipChange?.({ style: target.value })}
      />
      <datalist id={stylesId}>
        {STYLES.map((style) => (
          <option key={style} value={style} />
        ))}
      </datalist>
      <TextField
        name="targetAbv"
        label="ABV"
        suffix="%"
        inputMode="decimal"
        autoComplete="off"
        defaultValue={beer.targetAbv ?? ''}
        onChange={({ target }) => onClipChange?.({ targetAbv: Number(target.value) || null })}
      />
      <TextAreaField
        name="tastingNotes"
        label="Tasting notes"
        optional
        rows={3}
        maxLength={2000}
        defaultValue={beer.tastingNotes ?? ''}
        className="col-span-full"
      />
      <ColourField
        name="colour"
        label="Pump clip colour"
        defaultValue={beer.colour}
        onChange={(colour) => onClipChange?.({ colour })}
      />
      <DietFields beer={beer} />
    </div>
  );
}
