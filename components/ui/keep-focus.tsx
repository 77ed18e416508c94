'use client';

import { usePathname } from 'next/navigation';
import { useEffect } from 'react';

function ancestorsInMain(element: HTMLElement): HTMLElement[] {
  const parent = element.parentElement;
  return parent?.closest('main') ? [parent, ...ancestorsInMain(parent)] : [];
}

function focusContainer(container: HTMLElement): void {
  if (!container.hasAttribute('tabindex')) {
    container.tabIndex = -1;
    container.dataset.holdsFocus = '';
    container.addEventListener('blur', () => container.removeAttribute('tabindex'), { once: true });
  }
  container.focus({ preventScroll: true });
}

/**
 * A button such as Accept vanishes when its work is done, which would send a screen reader back to the top of the page.
 * Focus goes to what surrounded it, and never to the next button, where a second Enter would accept another order.
 */
export function KeepFocus(): null {
  const pathname = usePathname();

  useEffect(() => {
    let trail: HTMLElement[] = [];

    function remember({ target }: FocusEvent): void {
      // Dialogs and menus are outside main, so while one is open the trail still leads to its button.
      if (target instanceof HTMLElement && target.closest('main')) trail = [target, ...ancestorsInMain(target)];
    }

    const observer = new MutationObserver(() => {
      if (document.activeElement !== document.body || trail[0]?.isConnected) return;
      const survivor = trail.find(
        (element) => element.getClientRects().length > 0 && !element.closest('[aria-hidden=true]'),
      );
      if (survivor) focusContainer(survivor);
    });
    observer.observe(document.body, { childList: true, subtree: true });
    document.addEventListener('focusin', remember);
    return () => {
      observer.disconnect();
      document.removeEventListener('focusin', remember);
    };
  }, [pathname]);

  return null;
}
