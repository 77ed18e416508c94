import { CreditCard } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { cardName, expiryInWords } from '#components/cards/describe.ts';
import { RemoveCard } from '#components/cards/remove-card.tsx';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { load } from '#lib/api/pages.ts';
import { listOwnCards } from '#lib/checkout/saved-cards.ts';

export const metadata: Metadata = { title: 'Saved cards' };

export default async function SavedCardsPage(): Promise<ReactNode> {
  const { cards } = await load(listOwnCards, {});
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title="Saved cards"
        description="Stripe keeps them, for you alone. A card is used only when you choose it for an order."
      />
      {cards.length > 0 ? (
        <Card flush>
          <ul aria-label="Cards" className="divide-y">
            {cards.map((card) => (
              <li key={card.id} className="flex items-center gap-3 px-4 py-3 text-sm">
                <CreditCard aria-hidden className="size-5 text-muted" />
                <div className="min-w-0 grow">
                  <p className="font-medium">{cardName(card)}</p>
                  <p className={card.isExpired ? 'text-danger' : 'text-muted'}>{expiryInWords(card)}</p>
                </div>
                <RemoveCard cardId={card.id} name={cardName(card)} />
              </li>
            ))}
          </ul>
        </Card>
      ) : (
        <EmptyState
          key="empty"
          icon={<CreditCard />}
          title="No saved cards"
          description="Tick “Save this card for next time” when you next pay for an order."
        />
      )}
    </div>
  );
}
