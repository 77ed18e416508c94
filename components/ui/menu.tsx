'use client';

import { Menu as Base } from '@base-ui/react/menu';
import { Ellipsis } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { buttonClass } from './button.tsx';
import { cn } from './cn.ts';
import { Link } from './link.tsx';

interface MenuProps {
  /** A button. Without one, the menu opens from a three-dot button named by `label`. */
  trigger?: ReactElement;
  label?: string;
  align?: 'start' | 'center' | 'end';
  side?: 'top' | 'bottom';
  children: ReactNode;
}

export function Menu({ trigger, label = 'More actions', align = 'end', side, children }: MenuProps): ReactNode {
  return (
    <Base.Root>
      {trigger ? (
        <Base.Trigger render={trigger} />
      ) : (
        <Base.Trigger aria-label={label} className={buttonClass({ variant: 'ghost', size: 'icon' })}>
          <Ellipsis aria-hidden />
        </Base.Trigger>
      )}
      <Base.Portal>
        <Base.Positioner align={align} side={side} sideOffset={6} collisionPadding={8} className="z-50">
          <Base.Popup className="max-h-(--available-height) max-w-[min(20rem,var(--available-width))] min-w-[max(12rem,var(--anchor-width))] origin-(--transform-origin) overflow-y-auto rounded-xl border bg-surface p-1 shadow-overlay transition duration-100 outline-none data-ending-style:opacity-0 data-starting-style:scale-95 data-starting-style:opacity-0">
            {children}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}

const ITEM =
  'flex min-h-11 cursor-pointer items-center gap-2.5 rounded-lg px-2.5 py-1 text-sm -outline-offset-2 select-none data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-sunken sm:min-h-8 [&>svg]:size-4 [&>svg]:opacity-70';

interface MenuItemProps {
  href?: string;
  /** `href` is a file, not a page. */
  download?: boolean;
  onClick?: () => void;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({ href, download, onClick, danger, disabled, children }: MenuItemProps): ReactNode {
  const shared = { className: cn(ITEM, danger && 'text-danger'), onClick: () => onClick?.(), children };
  if (href === undefined || disabled) return <Base.Item disabled={disabled} {...shared} />;
  return (
    <Base.LinkItem closeOnClick render={download ? <a href={href} download /> : <Link href={href} />} {...shared} />
  );
}

export function MenuGroup({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Base.Group>
      <Base.GroupLabel className="truncate px-2.5 py-1.5 text-xs text-muted">{label}</Base.GroupLabel>
      {children}
    </Base.Group>
  );
}

export function MenuSeparator(): ReactNode {
  return <Base.Separator className="-mx-1 my-1 h-px bg-line" />;
}
