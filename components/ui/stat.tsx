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
    <Card className={cn('relative p-4', href && 'transition-colors hover:border-control', className)}>
      <p className="text-sm text-muted">
        {href ? (
          <Link href={href} className="stretched-link">
            {label}
          </Link>
        ) : (
          label
        )}
      </p>
      <p className="mt-1 text-xl font-semibold tracking-tight tabular-nums sm:text-2xl">{value}</p>
      {hint && <p className="mt-1 text-xs text-muted">{hint}</p>}
    </Card>
  );
}
