import type { ReactNode } from 'react';

interface BreweryChoicesProps {
  name: string;
  aside?: ReactNode;
  children: ReactNode;
}

/** Groups what a buyer chooses for one brewery's part. A legend is not used, because it cannot sit below the border without floating. */
export function BreweryChoices({ name, aside, children }: BreweryChoicesProps): ReactNode {
  return (
    <div role="group" aria-label={name} className="space-y-3 border-t pt-4">
      <p className="flex justify-between gap-3 text-sm font-semibold">
        <span className="min-w-0">{name}</span>
        {aside}
      </p>
      {children}
    </div>
  );
}
