'use client';

import { Archive, Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { changedFields } from '#components/ui/changed-fields.ts';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Link } from '#components/ui/link.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Container, Variant } from '#lib/catalog/schemas.ts';
import { COUPLER_NAMES } from '#lib/catalog/vocabulary.ts';
import { formatMoney } from '#lib/core/format.ts';
import { StockLevel } from './beer-status.tsx';
import { FormatFields, readFormat } from './format-fields.tsx';
import { QuickEdit } from './quick-edit.tsx';
import { saveVariant } from './save-variant.ts';

interface FormatProps {
  variant: Variant;
  containers: Container[];
  managed: boolean;
}

function FormatActions({ variant, containers, managed }: FormatProps): ReactNode {
  const variantId = variant.id;
  // As it was when the dialog opened, which is what the fields were filled from.
  const [opened, setOpened] = useState(variant);
  const [editing, setEditing] = useState(false);
  const toggle = useAction(() => api.updateVariant({ variantId, archived: !variant.archived }), {
    success: `${variant.format} ${variant.archived ? 'restored' : 'archived'}`,
  });

  function edit(): void {
    setOpened(variant);
    setEditing(true);
  }

  async function save(data: FormData): Promise<void> {
    const changes = changedFields(opened, readFormat(data));
    await saveVariant(opened, changes, (stock) => setOpened({ ...opened, stock }));
  }

  if (variant.archived) {
    return (
      <Button
        variant="secondary"
        size="sm"
        aria-label={`Restore ${variant.format}`}
        pending={toggle.pending}
        onClick={() => toggle.run()}
      >
        Restore
      </Button>
    );
  }
  return (
    <>
      <Menu label={`More for ${variant.format}`}>
        <MenuItem onClick={edit}>
          <Pencil aria-hidden />
          Edit format
        </MenuItem>
        <MenuItem danger onClick={toggle.run}>
          <Archive aria-hidden />
          Archive format
        </MenuItem>
      </Menu>
      <ConfirmDialog
        open={editing}
        onOpenChange={setEditing}
        size="md"
        title={`Edit ${opened.format}`}
        confirmLabel="Save format"
        onConfirm={save}
      >
        <FormatFields managed={managed} containers={containers} format={opened} />
      </ConfirmDialog>
    </>
  );
}

function FormatFacts({ variant }: { variant: Variant }): ReactNode {
  const { stock, committed, sku, container } = variant;
  return (
    <p className="mt-1 flex flex-wrap items-center gap-x-3 gap-y-1 text-muted">
      {variant.archived ? <Badge>Archived</Badge> : <StockLevel variant={variant} />}
      {committed > 0 && <span>{committed} promised to orders</span>}
      {committed > stock && <Badge tone="danger">{committed - stock} short</Badge>}
      {container.coupler && <span>{COUPLER_NAMES[container.coupler]} coupler</span>}
      {container.containerType === 'keg' && !container.coupler && (
        <Link href="/beers/containers" className="link">
          No coupler given
        </Link>
      )}
      {sku && <span className="wrap-anywhere">SKU {sku}</span>}
    </p>
  );
}

export function FormatRow({ variant, containers, managed, editable }: FormatProps & { editable: boolean }): ReactNode {
  return (
    <li
      aria-label={variant.format}
      className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-3 p-4 text-sm sm:grid-cols-[minmax(0,1fr)_auto_auto]"
    >
      <div className="flex min-w-0 items-center gap-3">
        <span className="grid size-10 shrink-0 place-items-center rounded-lg bg-sunken">
          <ContainerIcon kind={variant.container.containerType} className="size-5" />
        </span>
        <div className="min-w-0">
          <h3 className="font-medium">{variant.format}</h3>
          <FormatFacts variant={variant} />
        </div>
      </div>
      <div className="max-sm:order-last max-sm:col-span-full">
        {editable && !variant.archived ? (
          <QuickEdit managed={managed} variant={variant} />
        ) : (
          <p className="tabular-nums">
            {formatMoney(variant.priceMinor)} <span className="text-muted">· {variant.stock} in stock</span>
          </p>
        )}
      </div>
      {editable && <FormatActions managed={managed} variant={variant} containers={containers} />}
    </li>
  );
}
