import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';

// 16 px on phones, because iOS zooms in on anything smaller.
const CONTROL =
  'block w-full min-w-0 rounded-lg field-edge bg-surface px-3 text-base text-ink placeholder:text-muted focus-visible:-outline-offset-1 disabled:border-line disabled:bg-sunken disabled:text-muted aria-invalid:border-danger aria-invalid:outline-danger sm:text-sm';

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input className={cn(CONTROL, 'h-11 sm:h-9', className)} {...props} />;
}

export function TextArea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return <textarea rows={4} className={cn(CONTROL, 'py-2', className)} {...props} />;
}

export interface SelectOption {
  value: string;
  label: string;
  disabled?: boolean;
}

export interface SelectProps extends ComponentProps<'select'> {
  options?: readonly SelectOption[];
  /** The label of a first option whose value is empty. */
  placeholder?: string;
}

/** The browser's own select, so a phone shows its own picker. */
export function Select({ options, placeholder, className, children, ...props }: SelectProps): ReactNode {
  return (
    <span className={cn('relative block min-w-0', className)}>
      <select className={cn(CONTROL, 'h-11 appearance-none truncate pr-8 sm:h-9')} {...props}>
        {placeholder !== undefined && <option value="">{placeholder}</option>}
        {options?.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
        {children}
      </select>
      <ChevronDown aria-hidden className="pointer-events-none absolute inset-y-0 right-2.5 my-auto size-4 text-muted" />
    </span>
  );
}
