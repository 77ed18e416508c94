'use client';

import { CircleAlert, CircleCheck, Info, X } from 'lucide-react';
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
// The root layout's scripts are shared, so this also keeps `Button` and `cn` from being sent again with each boundary.
import { Button } from './button.tsx';
import { Link } from './link.tsx';
import { currentToasts, dismissToast, subscribeToToasts, type Toast } from './toast.ts';

const SHOWN_MS = { success: 5000, info: 5000, error: 10_000 };

const ICONS = {
  success: <CircleCheck aria-hidden className="size-4.5 text-success" />,
  info: <Info aria-hidden className="size-4.5 text-info" />,
  error: <CircleAlert aria-hidden className="size-4.5 text-danger" />,
};

function ToastCard({ id, tone, message, action }: Toast): ReactNode {
  const [held, setHeld] = useState(false);

  // A button, such as Undo, needs time to be noticed and reached.
  const shownMs = action && 'onClick' in action ? SHOWN_MS.error : SHOWN_MS[tone];

  useEffect(() => {
    if (held) return;
    const timer = setTimeout(() => dismissToast(id), shownMs);
    return () => clearTimeout(timer);
  }, [held, id, shownMs]);

  return (
    <div
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
      className="pointer-events-auto flex max-w-full animate-rise items-center gap-2.5 rounded-xl border border-line-strong bg-surface pl-3.5 text-sm shadow-overlay sm:max-w-md"
    >
      {ICONS[tone]}
      <p className="min-w-0 py-2.5 font-medium">{message}</p>
      {action && 'onClick' in action && (
        <button
          type="button"
          onClick={() => {
            dismissToast(id);
            action.onClick();
          }}
          className="shrink-0 link py-3"
        >
          {action.label}
        </button>
      )}
      {action && 'href' in action && (
        <Link href={action.href} onClick={() => dismissToast(id)} className="shrink-0 link py-3">
          {action.label}
        </Link>
      )}
      <Button
        variant="ghost"
        size="icon"
        aria-label="Dismiss"
        onClick={() => dismissToast(id)}
        className="rounded-xl text-muted sm:size-11"
      >
        <X aria-hidden />
      </Button>
    </div>
  );
}

/** On every page, so it is kept tiny and uses no component library. On a phone it keeps clear of the main button. */
export function Toaster(): ReactNode {
  const toasts = useSyncExternalStore(subscribeToToasts, currentToasts, currentToasts);
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-20 z-60 flex flex-col items-center gap-2 sm:bottom-6 print:hidden max-md:[body:has([data-main-action])_&]:bottom-36 [body:has([data-running-total])_&]:bottom-40 max-sm:[body:has([role=dialog])_&]:top-4"
    >
      {toasts.map((toast) => (
        <ToastCard key={toast.id} {...toast} />
      ))}
    </div>
  );
}
