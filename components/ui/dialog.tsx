'use client';

import { Dialog as Base } from '@base-ui/react/dialog';
import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { buttonClass } from './button.tsx';
import { cn } from './cn.ts';

const WIDTHS = { sm: 'sm:max-w-md', md: 'sm:max-w-lg', lg: 'sm:max-w-2xl', xl: 'sm:max-w-4xl' };

export interface DialogProps {
  title: ReactNode;
  description?: ReactNode;
  /** A Button that opens the dialog. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  size?: keyof typeof WIDTHS;
  children?: ReactNode;
}

/** Centred on a wide screen, a bottom sheet on a phone. */
export function Dialog({
  title,
  description,
  trigger,
  open,
  onOpenChange,
  size = 'md',
  children,
}: DialogProps): ReactNode {
  return (
    <Base.Root open={open} onOpenChange={(next) => onOpenChange?.(next)}>
      {trigger && <Base.Trigger render={trigger} />}
      <Base.Portal>
        <Base.Backdrop className="fixed inset-0 z-50 bg-black/40 transition-opacity duration-200 data-ending-style:opacity-0 data-starting-style:opacity-0 dark:bg-black/65" />
        <Base.Viewport className="fixed inset-0 z-50 flex items-end justify-center pt-8 sm:items-center sm:p-6">
          <Base.Popup
            className={cn(
              'relative max-h-full w-full overflow-y-auto overscroll-contain rounded-t-2xl border bg-surface p-5 shadow-overlay transition duration-200 outline-none sm:rounded-2xl sm:p-6',
              'max-sm:data-ending-style:translate-y-full max-sm:data-starting-style:translate-y-full sm:data-ending-style:opacity-0 sm:data-starting-style:scale-98 sm:data-starting-style:opacity-0',
              WIDTHS[size],
            )}
          >
            <Base.Title className="pr-10 text-lg font-semibold tracking-tight">{title}</Base.Title>
            {description && (
              <Base.Description render={<div />} className="mt-1.5 text-sm text-muted">
                {description}
              </Base.Description>
            )}
            {children && <div className="mt-5">{children}</div>}
            {/* Last, so that focus starts on the first field. */}
            <Base.Close
              aria-label="Close"
              className={buttonClass({
                variant: 'ghost',
                size: 'icon',
                className: 'absolute top-3 right-3 text-muted sm:top-5 sm:right-4',
              })}
            >
              <X aria-hidden />
            </Base.Close>
          </Base.Popup>
        </Base.Viewport>
      </Base.Portal>
    </Base.Root>
  );
}

export function DialogClose({ children = 'Cancel' }: { children?: ReactNode }): ReactNode {
  return <Base.Close className={buttonClass({ variant: 'secondary' })}>{children}</Base.Close>;
}
