'use client';

import { useState, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { SelectField } from '#components/ui/field.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { RadioField } from '#components/ui/toggle-field.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatDateTime, formatDay } from '#lib/core/format.ts';
import { postcodeProblem, tidyPostcode } from '#lib/core/postcodes.ts';
import { servesPostcode } from '#lib/delivery/areas.ts';
import { listInWords } from '#lib/delivery/words.ts';
import { bestOffer, savingInWords, type GroupOffer } from './offers.ts';

export interface DeliveryOptions {
  /** The offers that reach the postcode. */
  served: GroupOffer[];
  /** Undefined for separate deliveries. */
  chosen: GroupOffer | undefined;
  hasPostcode: boolean;
  /** Takes a group's id, or null for separate deliveries. */
  choose: (groupId: string | null) => void;
}

/** Follows the best offer until the buyer chooses for themselves. */
export function useDeliveryOptions(cart: Cart, postcode: string): DeliveryOptions {
  const [picked, choose] = useState<string | null>();
  const hasPostcode = !postcodeProblem(tidyPostcode(postcode));
  // Until the postcode is whole, the totals stay as the basket showed them.
  const served = cart.groupOffers.filter(
    ({ group, days }) => days.length > 0 && (!hasPostcode || servesPostcode(group.postcodeAreas, postcode)),
  );
  const isSeparate = picked === null && !cart.problem;
  const chosen = isSeparate ? undefined : (served.find(({ group }) => group.id === picked) ?? bestOffer(cart, served));
  return { served, chosen, hasPostcode, choose };
}

function DayField({ offer: { group, days, defaultDate } }: { offer: GroupOffer }): ReactNode {
  const [picked, setPicked] = useState(defaultDate);
  const day = days.find(({ date }) => date === picked) ?? days.find(({ date }) => date === defaultDate) ?? days[0];
  return (
    <SelectField
      name="deliveryDate"
      label="Delivery day"
      hint={day && `The breweries have until ${formatDateTime(day.cutOffAt, group.timeZone)} at the latest to accept.`}
      value={day?.date}
      onChange={({ target }) => setPicked(target.value)}
      options={days.map(({ date }) => ({ value: date, label: formatDay(date) }))}
    />
  );
}

export function DeliveryChoice({ cart, options }: { cart: Cart; options: DeliveryOptions }): ReactNode {
  const { served, chosen, hasPostcode, choose } = options;
  if (cart.groupOffers.length === 0) return null;
  if (served.length === 0) {
    return (
      <Notice tone="neutral" role="status">
        {listInWords(cart.groupOffers.map(({ group }) => group.name))} cannot deliver there, so each brewery would
        deliver its own beer.
      </Notice>
    );
  }
  return (
    <Card className="space-y-4">
      <fieldset className="min-w-0 space-y-4">
        <legend className="mb-4 font-semibold tracking-tight">How should it come?</legend>
        {served.map((offer) => (
          <RadioField
            key={offer.group.id}
            name="deliveryChoice"
            label={`One delivery with ${offer.group.name}`}
            hint={
              offer.problem?.message ??
              `${savingInWords(offer)}${hasPostcode || offer.group.postcodeAreas.length === 0 ? '' : ', if it covers your address'}.`
            }
            checked={offer === chosen}
            disabled={Boolean(offer.problem)}
            onChange={() => choose(offer.group.id)}
          />
        ))}
        <RadioField
          name="deliveryChoice"
          label={`${cart.parts.length} separate deliveries`}
          hint={cart.problem?.message ?? 'Each brewery delivers its own beer, in its own time.'}
          checked={!chosen}
          disabled={Boolean(cart.problem)}
          onChange={() => choose(null)}
        />
      </fieldset>
      {chosen && <DayField key={chosen.group.id} offer={chosen} />}
    </Card>
  );
}
