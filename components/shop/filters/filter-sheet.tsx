'use client';

import { useState, type ReactNode } from 'react';

interface FilterSheetProps {
  /** The words on the button that opens it. */
  label: ReactNode;
  buttonClass: string;
  /** These surround the filters in the sheet only. */
  header: ReactNode;
  footer: ReactNode;
  children: ReactNode;
}

const showModal = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

/**
 * Filters sit in the page on a wide screen, and open in a sheet on a phone. It is the browser's own dialog, because the
 * kit's would put Base UI on the shop's first page.
 */
export function FilterSheet({ label, buttonClass, header, footer, children }: FilterSheetProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" className={buttonClass} onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen ? (
        <dialog
          ref={showModal}
          aria-label="Filters"
          className="mx-auto mt-auto flex max-h-[92dvh] w-full max-w-xl flex-col rounded-t-2xl bg-surface text-ink shadow-overlay backdrop:bg-black/50"
          onClose={() => setOpen(false)}
          onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
        >
          {header}
          {children}
          {footer}
        </dialog>
      ) : (
        <div className="hidden md:contents">{children}</div>
      )}
    </>
  );
}
