import type { ReactNode } from 'react';

/** One labelled fact in a card at the side of an order. */
export function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="mb-0.5 text-xs font-medium text-muted">{title}</h3>
      {children}
    </div>
  );
}
