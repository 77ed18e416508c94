import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';
import { Link } from './link.tsx';
import { Spinner } from './spinner.tsx';

const VARIANTS = {
  primary: 'border-black/10 bg-accent text-on-accent shadow-xs hover:bg-accent-hover',
  secondary: 'border-ink/12 bg-surface bg-clip-padding text-ink shadow-card hover:bg-sunken',
  ghost: 'border-transparent text-ink hover:bg-ink/6',
  danger: 'border-transparent bg-danger text-surface shadow-xs hover:bg-danger/90',
};

// Every size is at least 44 px on a phone.
const SIZES = {
  sm: 'min-h-11 px-3 text-sm sm:min-h-8 sm:px-2.5 sm:text-[0.8125rem]',
  md: 'min-h-11 px-3.5 text-sm sm:min-h-9',
  lg: 'min-h-12 px-5 text-base',
  icon: 'size-11 sm:size-9',
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClass({ variant = 'primary', size = 'md', className }: ButtonLook = {}): string {
  return cn(
    'relative inline-flex max-w-full shrink-0 items-center justify-center gap-1.5 rounded-lg border py-1 text-center leading-tight font-medium transition-colors select-none disabled:pointer-events-none disabled:opacity-50 [&_svg]:size-4',
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export interface ButtonProps extends ComponentProps<'button'>, ButtonLook {
  pending?: boolean;
}

export function Button({
  variant,
  size,
  className,
  pending = false,
  type = 'button',
  onClick,
  children,
  ...props
}: ButtonProps): ReactNode {
  // While pending it does nothing but is not `disabled`, which would drop the keyboard's focus.
  return (
    <button
      type={pending ? 'button' : type}
      onClick={pending ? undefined : onClick}
      aria-disabled={pending || undefined}
      aria-busy={pending || undefined}
      className={buttonClass({ variant, size, className: cn(pending && 'cursor-progress', className) })}
      {...props}
    >
      <span className={pending ? 'inline-flex items-center gap-[inherit] opacity-0' : 'contents'}>{children}</span>
      {pending && <Spinner className="absolute" />}
    </button>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  children,
  ...props
}: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return (
    <Link className={buttonClass({ variant, size, className })} {...props}>
      {children}
    </Link>
  );
}
