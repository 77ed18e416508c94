import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Progress } from '#components/ui/progress.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';

type Part = Cart['parts'][number];

export interface Goal {
  minor: number;
  name: string;
}

export function minimumGoal(
  { minimumOrderMinor: minor }: { minimumOrderMinor: number },
  subtotalMinor: number,
): Goal | null {
  return subtotalMinor < minor ? { minor, name: `the ${formatMoney(minor)} minimum` } : null;
}

export function nextGoal({ team, delivery, subtotalMinor, deliveryMinor }: Part): Goal | null {
  const terms = delivery ?? team;
  const minimum = minimumGoal(terms, subtotalMinor);
  if (minimum) return minimum;
  return deliveryMinor > 0 && terms.freeDeliveryFromMinor
    ? { minor: terms.freeDeliveryFromMinor, name: 'free delivery' }
    : null;
}

/** How far one brewery's part of the basket is from its minimum, and then from free delivery. */
export function OrderProgress({ part }: { part: Part }): ReactNode {
  const goal = nextGoal(part);
  if (!goal) {
    return (
      <p className="flex items-center gap-2 text-sm font-medium text-success">
        <Check aria-hidden className="size-4" />
        {part.deliveryMinor > 0 ? 'Enough to order' : 'Your delivery is free'}
      </p>
    );
  }
  return (
    <div className="space-y-2">
      <p className="text-sm font-medium">
        Add {formatMoney(goal.minor - part.subtotalMinor)} more to reach {goal.name}
      </p>
      <Progress
        label={`Progress to ${goal.name}`}
        value={part.subtotalMinor}
        max={goal.minor}
        tone={part.problem ? 'accent' : 'success'}
      />
    </div>
  );
}

/** The minimum once it has been met, when `OrderProgress` no longer names it, and the delivery charge. */
export function PartTerms({ part: { team, delivery, subtotalMinor, deliveryMinor } }: { part: Part }): ReactNode {
  const terms = delivery ?? team;
  const hasMetMinimum = terms.minimumOrderMinor > 0 && subtotalMinor >= terms.minimumOrderMinor;
  if (!hasMetMinimum && deliveryMinor === 0) return null;
  return (
    <p className="text-sm text-muted">
      {hasMetMinimum && `You have met the ${formatMoney(terms.minimumOrderMinor)} minimum order. `}
      {deliveryMinor > 0 && `Delivery is ${formatMoney(deliveryMinor)} before VAT.`}
    </p>
  );
}
