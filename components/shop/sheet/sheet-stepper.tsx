'use client';

import type { ReactNode } from 'react';
import { useLineQuantity } from '#components/basket/use-line-quantity.ts';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';

interface SheetStepperProps {
  variantId: string;
  name: string;
  /** How many are in the basket. */
  quantity: number;
  max: number;
}

export function SheetStepper({ variantId, name, quantity, max }: SheetStepperProps): ReactNode {
  const [shown, change] = useLineQuantity(variantId, quantity);
  return (
    <QuantityStepper
      label={`Quantity of ${name}`}
      value={shown}
      onChange={change}
      min={0}
      max={max}
      className={shown > 0 ? 'border-accent-ink bg-accent-soft' : 'text-muted'}
    />
  );
}
