'use client';

import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { setQuantity } from './set-quantity.ts';
import { useLineQuantity } from './use-line-quantity.ts';

interface LineControlsProps {
  variantId: string;
  name: string;
  quantity: number;
  /** 0 when the line can only be removed. */
  max: number;
}

export function LineControls({ variantId, name, quantity, max }: LineControlsProps): ReactNode {
  const [shown, change] = useLineQuantity(variantId, quantity);
  const remove = useAction(() => setQuantity(variantId, 0));

  return (
    <div className="mt-2.5 flex flex-wrap items-center gap-2">
      <QuantityStepper label={`Quantity of ${name}`} value={shown} onChange={change} max={max} disabled={max === 0} />
      {max > 0 && shown > max && (
        <Button variant="secondary" onClick={() => change(max)}>
          Change to {max}
        </Button>
      )}
      <Button
        variant="ghost"
        size="icon"
        aria-label={`Remove ${name}`}
        pending={remove.pending}
        onClick={() => remove.run()}
        className="text-muted"
      >
        <Trash2 aria-hidden />
      </Button>
    </div>
  );
}
