'use client';

import { useState, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';

interface ItemMenuProps {
  name: string;
  /** The fields of the dialog that edits it. */
  fields: ReactNode;
  onSave: (data: FormData) => Promise<unknown>;
  onRemove: () => Promise<unknown>;
  /** More items for the menu. */
  children?: ReactNode;
}

/** Edits or removes one of a client's sites or contacts. */
export function ItemMenu({ name, fields, onSave, onRemove, children }: ItemMenuProps): ReactNode {
  const [dialog, setDialog] = useState<'edit' | 'remove'>();
  const close = (): void => setDialog(undefined);
  return (
    <div className="-mt-2 -mr-2 shrink-0">
      <Menu label={`Actions for ${name}`}>
        <MenuItem onClick={() => setDialog('edit')}>Edit</MenuItem>
        {children}
        <MenuItem danger onClick={() => setDialog('remove')}>
          Remove
        </MenuItem>
      </Menu>
      <ConfirmDialog
        open={dialog === 'edit'}
        onOpenChange={close}
        size="lg"
        title={`Edit ${name}`}
        confirmLabel="Save"
        onConfirm={onSave}
      >
        {fields}
      </ConfirmDialog>
      <ConfirmDialog
        open={dialog === 'remove'}
        onOpenChange={close}
        title={`Remove ${name}?`}
        description="Orders already placed do not change."
        confirmLabel="Remove"
        danger
        onConfirm={onRemove}
      />
    </div>
  );
}
