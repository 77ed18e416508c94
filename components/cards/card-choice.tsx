import type { ReactNode } from 'react';
import type { SavedCard } from '#lib/checkout/saved-cards.ts';
import { cardName, expiryInWords } from './describe.ts';

interface CardChoiceProps {
  cards: SavedCard[];
  /** Null for a new card. */
  chosenId: string | null;
  onChoose: (cardId: string | null) => void;
}

export function CardChoice({ cards, chosenId, onChoose }: CardChoiceProps): ReactNode {
  const options = [
    ...cards.map((card) => ({ id: card.id, label: cardName(card), note: expiryInWords(card) })),
    { id: null, label: 'Another card', note: null },
  ];
  return (
    <fieldset className="grid min-w-0 gap-2">
      <legend className="sr-only">Pay with</legend>
      {options.map(({ id, label, note }) => (
        <label
          key={id ?? 'new'}
          className="flex min-h-12 cursor-pointer items-center gap-3 rounded-lg border border-line-strong px-3 text-sm has-checked:border-accent-ink has-checked:bg-accent-soft"
        >
          <input type="radio" name="card" className="size-4" checked={id === chosenId} onChange={() => onChoose(id)} />
          <span className="grow font-medium">{label}</span>
          <span className="text-muted tabular-nums">{note}</span>
        </label>
      ))}
    </fieldset>
  );
}
