'use client';

import type { ReactNode } from 'react';
import { canGoSeparately } from '#components/basket/collecting.ts';
import { savingInWords } from '#components/groups/offers.ts';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { RadioField } from '#components/ui/toggle-field.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import { listInWords } from '#lib/delivery/words.ts';
import { DayField } from './day-field.tsx';
import { PartChoice } from './part-choice.tsx';
import type { DeliveryPlan } from './use-delivery-plan.ts';

function GroupChoice({ plan }: { plan: DeliveryPlan }): ReactNode {
  const { delivered: cart, served, chosen, postcode, choose } = plan;
  const isPossible = canGoSeparately(cart);
  const hasChoices = cart.parts.some((part) => part.hasZones || part.collection);
  const separately = hasChoices
    ? 'Choose how and when for each brewery.'
    : 'Each brewery delivers its own beer, in its own time.';
  return (
    <div role="radiogroup" aria-label="Together or separately" className="space-y-4">
      {served.map((offer) => (
        <RadioField
          key={offer.group.id}
          name="deliveryChoice"
          label={`One delivery with ${offer.group.name}`}
          hint={
            offer.problem?.message ??
            `${savingInWords(offer, cart)}${postcode || offer.group.postcodeAreas.length === 0 ? '' : ', if it covers your address'}.`
          }
          checked={offer === chosen}
          disabled={Boolean(offer.problem)}
          onChange={() => choose(offer.group.id)}
        />
      ))}
      <RadioField
        name="deliveryChoice"
        label={cart.parts.length > 1 ? `${cart.parts.length} separate deliveries` : 'Straight from the brewery'}
        hint={isPossible ? separately : cart.problem?.message}
        checked={!chosen}
        disabled={!isPossible}
        onChange={() => choose(null)}
      />
    </div>
  );
}

export function DeliveryChoice({ plan }: { plan: DeliveryPlan }): ReactNode {
  const { delivered: cart, served, chosen } = plan;
  const hasChoices = cart.parts.some((part) => part.hasZones || part.collection);
  const unserved = served.length === 0 ? cart.groupOffers : [];
  const why = unserved.some(({ days }) => days.length > 0)
    ? 'cannot deliver there'
    : 'cannot offer a day in the next four weeks';
  return (
    <>
      {unserved.length > 0 && cart.parts.length > 1 && (
        <Notice tone="neutral" role="status">
          {listInWords(unserved.map(({ group }) => group.name))} {why}, so each brewery would deliver its own beer.
        </Notice>
      )}
      {(served.length > 0 || hasChoices) && (
        <Card className="space-y-4">
          <h2 className="font-semibold tracking-tight">How should it come?</h2>
          {served.length > 0 && <GroupChoice plan={plan} />}
          {chosen && (
            <DayField
              key={chosen.group.id}
              name="deliveryDate"
              label="Delivery day"
              days={chosen.days}
              preferred={[plan.unpaid[0]?.sharedDelivery?.deliveryDate, chosen.defaultDate]}
              hintFor={({ cutOffAt }) =>
                `The breweries have until ${formatDateTime(cutOffAt, chosen.group.timeZone)} at the latest to accept.`
              }
            />
          )}
          {!chosen && hasChoices && cart.parts.map((part) => <PartChoice key={part.team.id} part={part} plan={plan} />)}
        </Card>
      )}
    </>
  );
}
