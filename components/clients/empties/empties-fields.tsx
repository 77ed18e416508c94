'use client';

import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { describeEmpties, hasAny, KINDS, type Empties, type Kind } from '#lib/clients/empties/vocabulary.ts';
import { MAX_EMPTIES } from '#lib/clients/vocabulary.ts';
import type { ReturnPreview } from './use-return-preview.ts';

const LABELS = { kegs: 'Kegs', casks: 'Casks' };

interface EmptiesFieldsProps {
  /** Follows "Kegs" and "Casks" in each control's name, such as "returned". */
  verb: string;
  value: Empties;
  onChange: (value: Empties) => void;
  hint: (kind: Kind) => string;
  max?: number;
}

export function EmptiesFields({ verb, value, onChange, hint, max = MAX_EMPTIES }: EmptiesFieldsProps): ReactNode {
  return KINDS.map((kind) => (
    <div key={kind} className="flex items-center justify-between gap-4 text-sm">
      <p className="font-medium">
        {LABELS[kind]} <span className="block font-normal text-muted">{hint(kind)}</span>
      </p>
      <QuantityStepper
        label={`${LABELS[kind]} ${verb}`}
        value={value[kind]}
        min={0}
        max={max}
        onChange={(count) => onChange({ ...value, [kind]: count })}
      />
    </div>
  ));
}

export function PreviewNotices({ plan, problem }: ReturnPreview): ReactNode {
  return (
    <>
      {plan && hasAny(plan.uncounted) && (
        <Notice role="status">
          That is {describeEmpties(plan.uncounted)} more than you had counted there. You can still record it, and the
          count will not go below zero.
        </Notice>
      )}
      {plan?.isDisputed && (
        <Notice tone="warning" role="status">
          A payment is being disputed, so its deposits stay held. You can refund them once the dispute closes.
        </Notice>
      )}
      {problem && (
        <Notice tone="danger" role="alert">
          {problem}
        </Notice>
      )}
    </>
  );
}
