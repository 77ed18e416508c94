import type { ReactNode } from 'react';
import { Steps } from '#components/ui/steps.tsx';
import { StepHeading } from './step-heading.tsx';

const STEPS = ['Basket', 'Delivery', 'Payment'] as const;

export function CheckoutHeader({ title, step }: { title: string; step: (typeof STEPS)[number] }): ReactNode {
  return (
    <div className="mb-6 flex flex-wrap items-center justify-between gap-4">
      <StepHeading className="text-2xl font-semibold tracking-tight">{title}</StepHeading>
      <Steps
        label="Checkout"
        steps={STEPS.map((label) => ({ label }))}
        current={STEPS.indexOf(step)}
        className="w-48 sm:w-92"
      />
    </div>
  );
}
