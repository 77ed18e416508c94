'use client';

import type { ReactNode } from 'react';
import { isOutOfReach } from '#components/basket/collecting.ts';
import { RadioField } from '#components/ui/toggle-field.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';
import { shortMoment } from '#lib/delivery/words.ts';
import { BreweryChoices } from './brewery-choices.tsx';
import { DayField } from './day-field.tsx';
import { dayFieldOf, type DeliveryPlan } from './use-delivery-plan.ts';

type Part = Cart['parts'][number];

function deliveryInWords({ delivery, deliveryMinor, problem }: Part, postcode: string | null): string {
  if (!delivery) return `It does not deliver to ${postcode}.`;
  if (problem) return problem.message;
  const charge = deliveryMinor > 0 ? `${formatMoney(deliveryMinor)} before VAT` : 'Free';
  if (delivery.isDated) return `${charge}, on its own van.`;
  return `${charge}, ${delivery.method === 'courier' ? 'by courier, on no set day' : 'in its own time'}.`;
}

/** How and when one brewery's own part of the basket comes. */
export function PartChoice({ part, plan }: { part: Part; plan: DeliveryPlan }): ReactNode {
  const { team, collection } = part;
  const isCollected = plan.collect.includes(team.id);
  const isKnown = !part.hasZones || (plan.postcode !== null && plan.postcode === plan.delivered.postcode);
  const waiting = plan.isPricing ? 'Checking your postcode…' : 'Its days and charge depend on your postcode.';
  const delivery = isKnown ? deliveryInWords(part, plan.postcode) : waiting;
  const offer = isCollected ? collection?.offer : part.delivery;
  return (
    <BreweryChoices name={team.name}>
      {collection ? (
        <>
          <RadioField
            name={`way-${team.id}`}
            label="Have it delivered"
            hint={delivery}
            checked={!isCollected && !(isKnown && isOutOfReach(part))}
            disabled={isKnown && isOutOfReach(part)}
            onChange={() => plan.setCollected(team.id, false)}
          />
          <RadioField
            name={`way-${team.id}`}
            label="Collect it"
            hint={
              collection.problem?.message ?? `Free, from ${collection.offer.address}. ${collection.offer.notes ?? ''}`
            }
            checked={isCollected}
            disabled={Boolean(collection.problem)}
            onChange={() => plan.setCollected(team.id, true)}
          />
        </>
      ) : (
        <p className="text-sm text-muted">{delivery}</p>
      )}
      {offer && (
        <div hidden={!isCollected && !isKnown}>
          <DayField
            key={offer.method}
            name={isCollected || isKnown ? dayFieldOf(team.id) : ''}
            label={isCollected ? 'Collection day' : 'Delivery day'}
            days={offer.days}
            preferred={[plan.unpaid.find(({ teamId }) => teamId === team.id)?.deliveryDate]}
            hintFor={({ orderBy }) => `Order by ${shortMoment(orderBy, offer.timeZone)}.`}
          />
        </div>
      )}
    </BreweryChoices>
  );
}
