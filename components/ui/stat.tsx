import type { ReactNode } from 'react';
import { Card } from './card.tsx';
import { cn } from './cn.ts';
import { Link } from './link.tsx';

interface StatProps {
  label: string;
  value: ReactNode;
  hint?: ReactNode;
  href?: string;
  className?: string;
}

export function Stat({ label, value, hint, href, className }: StatProps): ReactNode {
  return (
    <Card className={cn('relative px-4 py-3', href && 'transition-colors hover:bg-sunken/60', className)}>
      <p className="text-xs font-medium text-muted">
        {href ? (
          <Link href={href} className="stretched-link">
            {label}
          </Link>
        ) : (
          label
        )}
      </p>
      <p className="mt-0.5 text-xl font-semibold tracking-tight tabular-nums">{value}</p>
      {hint && <p className="mt-0.5 text-xs text-muted">{hint}</p>}
    </Card>
  );
}
