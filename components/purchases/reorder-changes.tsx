import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { FormActions } from '#components/ui/form.tsx';
import type { ReorderedLine } from '#lib/checkout/reorder.ts';

function ChangedLine({ line }: { line: ReorderedLine }): ReactNode {
  return (
    <li className="py-3 text-sm">
      <p className="font-medium">
        {line.beerName} <span className="font-normal text-muted">{line.format}</span>
      </p>
      {line.changes.map(({ kind, message }) => (
        <p key={kind} className={line.quantity === 0 ? 'text-danger' : undefined}>
          {message}
        </p>
      ))}
    </li>
  );
}

interface ReorderChangesProps {
  lines: ReorderedLine[];
  open: boolean;
  onOpenChange: (open: boolean) => void;
  onward: { href: string; label: string };
}

export function ReorderChanges({ lines, onward, ...dialog }: ReorderChangesProps): ReactNode {
  const changed = lines.filter((line) => line.changes.length > 0);
  const isAnyAdded = lines.some((line) => line.quantity > 0);
  return (
    <Dialog
      {...dialog}
      title={isAnyAdded ? 'In your basket, with some changes' : 'None of it can be ordered now'}
      description={changed.length < lines.length && 'Everything else is as it was last time.'}
    >
      <ul aria-label="Changes" className="mb-5 divide-y border-y">
        {changed.map((line) => (
          <ChangedLine key={line.variantId} line={line} />
        ))}
      </ul>
      <FormActions>
        <DialogClose>Stay here</DialogClose>
        <ButtonLink href={isAnyAdded ? onward.href : '/shop'} onClick={() => isAnyAdded || dialog.onOpenChange(false)}>
          {isAnyAdded ? onward.label : 'Browse the beers'}
        </ButtonLink>
      </FormActions>
    </Dialog>
  );
}
