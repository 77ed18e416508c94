'use client';

import { usePathname } from 'next/navigation';
import { useEffect, useRef, type ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { toast } from '#components/ui/toast.ts';

const ITEM = 'flex min-h-11 w-full items-center rounded-lg px-3 text-sm -outline-offset-2 hover:bg-sunken sm:min-h-9';

export function SignInLink(): ReactNode {
  return (
    <ButtonLink href={`/sign-in?next=${encodeURIComponent(usePathname())}`} variant="secondary">
      Sign in
    </ButtonLink>
  );
}

async function leave(): Promise<void> {
  try {
    const { signOut } = await import('#components/account/sign-out.ts');
    await signOut();
  } catch {
    toast.error('You are still signed in. Check your connection and try again.');
  }
}

interface AccountMenuProps {
  name: string;
  email: string;
  isStaff: boolean;
  avatar: ReactNode;
}

/** A native disclosure, because the kit's menu would put Base UI on every page of the shop. */
export function AccountMenu({ name, email, isStaff, avatar }: AccountMenuProps): ReactNode {
  const menu = useRef<HTMLDetailsElement>(null);
  const close = (): void => menu.current?.removeAttribute('open');

  useEffect(() => {
    const listening = new AbortController();
    function closeFromOutside({ target }: Event): void {
      if (target instanceof Node && !menu.current?.contains(target)) menu.current?.removeAttribute('open');
    }
    for (const type of ['pointerdown', 'focusin']) document.addEventListener(type, closeFromOutside, listening);
    return () => listening.abort();
  }, []);

  return (
    <details
      ref={menu}
      className="relative"
      onKeyDown={({ key, currentTarget }) => {
        if (key !== 'Escape') return;
        close();
        currentTarget.querySelector('summary')?.focus();
      }}
    >
      <summary className="grid size-11 list-none place-items-center rounded-full [&::-webkit-details-marker]:hidden">
        {avatar}
        <span className="sr-only">Your account</span>
      </summary>
      <div className="absolute right-0 z-10 mt-1 w-64 rounded-xl border border-line-strong bg-surface p-1.5 shadow-overlay">
        <div className="mb-1.5 border-b px-3 pt-1.5 pb-2.5 text-sm">
          <p className="truncate font-medium">{name}</p>
          <p className="truncate text-muted">{email}</p>
        </div>
        <Link href="/shop/orders" className={ITEM} onClick={close}>
          Your orders
        </Link>
        <Link href="/shop/invoices" className={ITEM} onClick={close}>
          Your invoices
        </Link>
        <Link href="/shop/owed" className={ITEM} onClick={close}>
          What you owe
        </Link>
        <Link href="/shop/addresses" className={ITEM} onClick={close}>
          Delivery addresses
        </Link>
        <Link href="/shop/cards" className={ITEM} onClick={close}>
          Saved cards
        </Link>
        <Link href="/shop/following" className={ITEM} onClick={close}>
          Following
        </Link>
        <Link href="/account" className={ITEM} onClick={close}>
          Account and security
        </Link>
        <Link href="/dashboard" className={ITEM}>
          {isStaff ? 'Go to your dashboard' : 'Sell your own beer'}
        </Link>
        <button type="button" className={ITEM} onClick={leave}>
          Sign out
        </button>
      </div>
    </details>
  );
}
