'use client';

import type { ReactNode, Ref } from 'react';
import type { OrderSheet } from '#lib/clients/order-entry/schemas.ts';
import type { EntryLine } from './entry.ts';
import { findFormats, readEntry } from './find-formats.ts';
import { FormatFacts } from './format-facts.tsx';
import { SearchPicker } from './search-picker.tsx';

const MAX_SHOWN = 40;

interface BeerPickerProps {
  sheet?: OrderSheet;
  isStale: boolean;
  text: string;
  onText: (text: string) => void;
  onAdd: (lines: EntryLine[]) => void;
  ref: Ref<HTMLInputElement>;
}

export function BeerPicker({ sheet, onAdd, ...picker }: BeerPickerProps): ReactNode {
  const { quantity: typed, search } = readEntry(picker.text, sheet?.formats ?? []);
  const found = sheet ? findFormats(sheet, search) : [];
  const choices = found.slice(0, MAX_SHOWN).map((sold) => {
    const { variantId } = sold;
    const quantity = typed ?? sheet?.usuals.find((usual) => usual.variantId === variantId)?.quantity;
    return {
      key: variantId,
      content: <FormatFacts sold={sold} quantity={quantity} />,
      choose(): void {
        onAdd([{ variantId, quantity: quantity ?? 1 }]);
        picker.onText('');
      },
    };
  });
  const none = picker.isStale
    ? 'Looking…'
    : search
      ? 'None of your beers matches that.'
      : 'You have no beer to sell yet.';
  const note = found.length === 0 ? none : found.length > MAX_SHOWN ? 'Type to find the rest.' : '';
  return (
    <SearchPicker
      label="Add a beer"
      placeholder="Add a beer, such as “2 pale firkin”"
      {...{ choices, note }}
      {...picker}
    />
  );
}
