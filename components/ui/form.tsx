'use client';

import { use, useEffect, useRef, useState, useTransition, type ComponentProps, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button.tsx';
import { cn } from './cn.ts';
import { FormContext } from './form-context.ts';
import { errorIssues, errorMessage, isSignedOut } from './form-error.ts';
import { Notice } from './notice.tsx';

interface Failure {
  errors: ReadonlyMap<string, string>;
  alerts: string[];
  signedOut?: boolean;
}

const NO_FAILURE: Failure = { errors: new Map(), alerts: [] };

/** An issue goes to its field if one is there to show it, and otherwise to the alert, so none is lost. */
function placeIssues(form: HTMLFormElement, error: unknown): Failure {
  if (isSignedOut(error)) return { errors: new Map(), alerts: ['You have been signed out.'], signedOut: true };
  const issues = errorIssues(error);
  const fields = new Set([...form.querySelectorAll<HTMLElement>('[data-field]')].map((field) => field.dataset.field));
  const errors = new Map<string, string>();
  const alerts = new Set(issues.length === 0 ? [errorMessage(error)] : []);
  for (const { path, message } of issues) {
    if (!fields.has(path)) alerts.add(message);
    else if (!errors.has(path)) errors.set(path, message);
  }
  return { errors, alerts: [...alerts] };
}

interface FormProps extends Omit<ComponentProps<'form'>, 'onSubmit' | 'action' | 'method' | 'ref'> {
  onSubmit: (data: FormData) => Promise<void>;
  resetOnSuccess?: boolean;
}

export function Form({
  onSubmit,
  resetOnSuccess = false,
  onChange,
  className,
  children,
  ...props
}: FormProps): ReactNode {
  const formRef = useRef<HTMLFormElement>(null);
  // A ref as well as `pending`, because two submits can arrive before a render.
  const submitting = useRef(false);
  const [pending, startTransition] = useTransition();
  const [failure, setFailure] = useState(NO_FAILURE);
  const [edited, setEdited] = useState<string[]>([]);

  useEffect(() => {
    if (failure === NO_FAILURE) return;
    const find = (selector: string): HTMLElement | null | undefined =>
      formRef.current?.querySelector<HTMLElement>(selector);
    const target = find('[aria-invalid="true"]') ?? find('[data-form-alert]');
    target?.closest('details')?.setAttribute('open', '');
    target?.focus();
  }, [failure]);

  function submit(form: HTMLFormElement, submitter: HTMLElement | null): void {
    if (submitting.current || pending) return;
    submitting.current = true;
    const data = new FormData(form, submitter);
    startTransition(async () => {
      try {
        await onSubmit(data);
        setFailure(NO_FAILURE);
        if (resetOnSuccess) form.reset();
      } catch (error) {
        setFailure(placeIssues(form, error));
      } finally {
        setEdited([]);
        submitting.current = false;
      }
    });
  }

  const errors = new Map([...failure.errors].filter(([name]) => !edited.includes(name)));

  return (
    <form
      {...props}
      ref={formRef}
      // Keeps what was typed out of the URL if it is submitted before hydration.
      method="post"
      className={cn('flex flex-col gap-4', className)}
      onSubmit={(event) => {
        event.preventDefault();
        // React bubbles through portals, which would also submit a form around this one's dialog.
        event.stopPropagation();
        submit(event.currentTarget, event.nativeEvent.submitter);
      }}
      onChange={(event) => {
        const name = event.target.getAttribute('name');
        if (name && errors.has(name)) setEdited([...edited, name]);
        onChange?.(event);
      }}
    >
      {failure.alerts.length > 0 && (
        <div data-form-alert role="alert" tabIndex={-1} className="col-span-full outline-none">
          <Notice tone="danger">
            {failure.alerts.map((message) => (
              <p key={message}>{message}</p>
            ))}
            {failure.signedOut && (
              <p>
                <a href="/sign-in" target="_blank" className="link">
                  Sign in again in a new tab
                </a>
                , then come back and try again. What you typed is still here.
              </p>
            )}
          </Notice>
        </div>
      )}
      <FormContext value={{ pending, errors }}>{children}</FormContext>
    </form>
  );
}

export function SubmitButton({ pending = false, ...props }: ButtonProps): ReactNode {
  const form = use(FormContext);
  return <Button type="submit" pending={pending || form.pending} {...props} />;
}

/** The row of buttons that ends a form or a dialog. Put the main one last. */
export function FormActions({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return (
    <div
      className={cn('col-span-full flex flex-col-reverse gap-2 pt-2 sm:flex-row sm:justify-end', className)}
      {...props}
    />
  );
}
