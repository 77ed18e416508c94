import type { ReactNode } from 'react';
import { cn } from './cn.ts';

interface SectionProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Puts the heading beside the content on wide screens, as on a settings page. */
  split?: boolean;
  id?: string;
  className?: string;
  children: ReactNode;
}

export function Section({ title, description, actions, split, id, className, children }: SectionProps): ReactNode {
  return (
    <section
      id={id}
      className={cn(
        'grid min-w-0 grid-cols-1 content-start gap-2.5',
        split && 'lg:grid-cols-[16rem_minmax(0,1fr)] lg:items-start lg:gap-10',
        className,
      )}
    >
      <div className="flex flex-wrap items-end justify-between gap-x-4 gap-y-2">
        <div className="min-w-0">
          <h2 className="font-semibold tracking-tight">{title}</h2>
          {description && <p className="mt-0.5 max-w-prose text-sm text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      <div>{children}</div>
    </section>
  );
}
