'use client';

import { CreditCard } from 'lucide-react';
import type { ReactNode } from 'react';
import { cardName } from '#components/cards/describe.ts';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Section } from '#components/ui/section.tsx';
import { api } from '#lib/api/client.ts';
import type { listSavedCards } from '#lib/billing/saved-cards.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import { PortalButton } from './portal-button.tsx';
import type { BillingProps } from './types.ts';

type Cards = OutputOf<typeof listSavedCards>['cards'];

function CardRow({ teamId, card }: { teamId: string; card: Cards[number] }): ReactNode {
  const name = cardName(card);
  return (
    <div className="flex items-center gap-3 px-5 py-4 text-sm">
      <CreditCard aria-hidden className="size-5 text-muted" />
      <div className="grow">
        <p className="flex flex-wrap items-center gap-x-2 font-medium">
          {name} {card.isDefault && <Badge>Pays for your plan</Badge>}
        </p>
        <p className="text-muted">
          Expires {String(card.expMonth).padStart(2, '0')}/{card.expYear}
        </p>
      </div>
      <ConfirmDialog
        danger
        title={`Remove ${name}?`}
        description="It will not be charged again."
        trigger={
          <Button variant="ghost" size="sm" aria-label={`Remove ${name}`}>
            Remove
          </Button>
        }
        confirmLabel="Remove card"
        onConfirm={() => api.removeSavedCard({ teamId, cardId: card.id })}
      />
    </div>
  );
}

export function SavedCards({ team, billing, cards }: BillingProps & { cards: Cards }): ReactNode {
  return (
    <Section split title="Cards and billing details" description="Stripe keeps your cards. We never see their numbers.">
      <Card flush className="divide-y">
        {cards.map((card) => (
          <CardRow key={card.id} teamId={team.id} card={card} />
        ))}
        <div className="flex flex-wrap items-center justify-between gap-3 p-5 text-sm">
          <p className="min-w-0 grow basis-56 wrap-anywhere text-muted">
            {cards.length === 0 && 'No card is saved. '}
            {billing.billingEmail && `Invoices are addressed to ${billing.billingEmail}.`}
          </p>
          <PortalButton teamId={team.id}>Add a card or edit details</PortalButton>
        </div>
      </Card>
    </Section>
  );
}
