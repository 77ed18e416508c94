'use client';

import { MapPin } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { startTransition, useId, useState, useTransition, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { cn } from '#components/ui/cn.ts';
import { errorIssues, errorMessage } from '#components/ui/form-error.ts';
import { Input } from '#components/ui/input.tsx';
import type { ShopPostcode } from '#lib/checkout/shop-postcode.ts';

interface PostcodeBarProps extends ShopPostcode {
  className?: string;
  /** Links that go beside a known postcode. */
  children?: ReactNode;
}

/** Asks once where the beer is going. It is on the shop's first page, so it does without `Form` and loads the API late. */
export function PostcodeBar({ postcode, isOwn, className, children }: PostcodeBarProps): ReactNode {
  const router = useRouter();
  const id = useId();
  const [isChanging, setChanging] = useState(false);
  const [hasSaved, setHasSaved] = useState(false);
  const [error, setError] = useState('');
  const [pending, startSaving] = useTransition();

  function save(typed: string): void {
    startSaving(async () => {
      try {
        const { api } = await import('#lib/api/client.ts');
        await api.setShopPostcode({ postcode: typed.trim() || null });
      } catch (failure) {
        return setError(errorIssues(failure)[0]?.message ?? errorMessage(failure));
      }
      startTransition(() => {
        setError('');
        setChanging(false);
        setHasSaved(true);
        // The list is now a different length, so its page number no longer applies.
        const url = new URL(location.href);
        if (url.searchParams.has('page')) {
          url.searchParams.delete('page');
          router.replace(url.pathname + url.search);
        }
        router.refresh();
      });
    });
  }

  const frame = cn('flex flex-wrap items-center gap-x-4 gap-y-2 text-sm', className);
  const pin = <MapPin aria-hidden className="size-4 shrink-0 text-accent-ink" />;
  if (postcode && !isChanging) {
    return (
      <div className={frame}>
        <p className="flex items-center gap-2">
          {pin}
          <span>
            Delivering to <strong className="font-semibold whitespace-nowrap">{postcode}</strong>
          </span>
          <button type="button" autoFocus={hasSaved} onClick={() => setChanging(true)} className="-my-3 link py-3">
            Change<span className="sr-only"> postcode</span>
          </button>
        </p>
        {children}
      </div>
    );
  }
  return (
    <form
      method="post"
      aria-label="Where to deliver"
      className={frame}
      onSubmit={(event) => {
        event.preventDefault();
        save(String(new FormData(event.currentTarget).get('postcode')));
      }}
    >
      <p className="flex items-center gap-2 font-medium">{pin}See who delivers to you, and when</p>
      <div className="flex gap-2 max-sm:w-full">
        <Input
          name="postcode"
          aria-label="Your postcode"
          placeholder="Your postcode"
          autoComplete="postal-code"
          autoCapitalize="characters"
          maxLength={16}
          defaultValue={postcode ?? ''}
          autoFocus={isChanging}
          required={!postcode || isOwn}
          aria-invalid={error ? true : undefined}
          aria-describedby={error ? id : undefined}
          className="min-w-0 sm:w-36"
        />
        <Button type="submit" variant="secondary" pending={pending}>
          Show
        </Button>
        {isChanging && (
          <Button variant="ghost" onClick={() => setChanging(false)}>
            Cancel
          </Button>
        )}
      </div>
      {error && (
        <p id={id} role="alert" className="font-medium text-danger">
          {error}
        </p>
      )}
    </form>
  );
}
