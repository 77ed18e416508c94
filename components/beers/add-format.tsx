'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Link } from '#components/ui/link.tsx';
import { api } from '#lib/api/client.ts';
import type { Container } from '#lib/catalog/schemas.ts';
import { FormatFields, readFormat } from './format-fields.tsx';

export function AddFormat({
  beerId,
  containers,
  managed,
}: {
  beerId: string;
  managed: boolean;
  containers: Container[];
}): ReactNode {
  return (
    <ConfirmDialog
      size="md"
      title="Add a format"
      confirmLabel="Add format"
      trigger={
        <Button variant="secondary" size="sm">
          <Plus aria-hidden />
          Add format
        </Button>
      }
      onConfirm={(data) => api.createVariant({ beerId, ...readFormat(data) })}
    >
      <FormatFields managed={managed} containers={containers} />
      <p className="text-sm text-muted">
        Need another size?{' '}
        <Link href="/beers/containers" className="link">
          Add a container
        </Link>
      </p>
    </ConfirmDialog>
  );
}
