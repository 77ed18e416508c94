'use client';

import { Plus } from 'lucide-react';
import { useParams, usePathname, useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { newOrderPath } from './order-links.tsx';

function isShortcut({ altKey, ctrlKey, metaKey, shiftKey, code, key, target }: KeyboardEvent): boolean {
  // On a Mac, Option-N in a text box starts an ñ.
  const isAccent = key === 'Dead' && (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement);
  return altKey && !ctrlKey && !metaKey && !shiftKey && code === 'KeyN' && !isAccent;
}

/** This is the button in the header. On a client's pages, it starts with that client. */
export function NewOrderButton(): ReactNode {
  const router = useRouter();
  const href = newOrderPath(useParams<{ clientId?: string }>().clientId);
  const isOnForm = /^\/orders\/(new|.+\/amend)$/.test(usePathname());

  useEffect(() => {
    if (isOnForm) return;
    function open(event: KeyboardEvent): void {
      if (!isShortcut(event) || document.querySelector('[role=dialog]')) return;
      event.preventDefault();
      router.push(href);
    }
    window.addEventListener('keydown', open);
    return () => window.removeEventListener('keydown', open);
  }, [href, isOnForm, router]);

  if (isOnForm) return null;
  return (
    <ButtonLink href={href} variant="ghost" title="Alt-N or ⌥N" aria-keyshortcuts="Alt+N">
      <Plus aria-hidden className="text-accent-ink" />
      <span className="max-sm:sr-only">New order</span>
    </ButtonLink>
  );
}
