import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from './cn.ts';
import { Link } from './link.tsx';

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  /** Shown beside the title, usually a status. */
  badge?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  className?: string;
}

export function PageHeader({ title, description, badge, back, actions, className }: PageHeaderProps): ReactNode {
  // On a phone, a list's buttons stay beside its short title, and the description goes under both.
  const isList = !back && !badge && Boolean(actions);
  return (
    <div className={cn('mb-5', className)}>
      {back && (
        <Link
          href={back.href}
          className="-mt-3 flex min-h-11 w-fit max-w-full items-center gap-1.5 rounded-md text-sm text-muted hover:text-ink"
        >
          <ArrowLeft aria-hidden className="size-4" />
          <span className="truncate">{back.label}</span>
        </Link>
      )}
      <div className={cn('flex flex-wrap items-start justify-between gap-x-6 gap-y-3', isList && 'max-sm:gap-y-0')}>
        <div className={cn('min-w-0 sm:grow sm:basis-80', isList && 'max-sm:contents')}>
          <div className="flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1 self-center">
            <h1 className="min-w-0 text-xl font-semibold tracking-tight sm:text-[1.375rem]">{title}</h1>
            {badge}
          </div>
          {description && (
            <div className="mt-1 max-w-2xl text-sm text-muted max-sm:order-last max-sm:basis-full">{description}</div>
          )}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
    </div>
  );
}
