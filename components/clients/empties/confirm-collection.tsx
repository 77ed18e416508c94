'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api, ApiError } from '#lib/api/client.ts';
import type { Collection } from '#lib/clients/empties/schemas.ts';
import { hasAny, type Empties } from '#lib/clients/empties/vocabulary.ts';
import { announceReturn } from './announce-return.ts';
import { confirmLabel, type RefundAmounts } from './describe.ts';
import { EmptiesFields, PreviewNotices } from './empties-fields.tsx';
import { useReturnPreview } from './use-return-preview.ts';

async function confirm(collectionId: string, { kegs, casks }: Empties, amounts?: RefundAmounts): Promise<void> {
  const reply = await api.confirmEmptiesCollection({ collectionId, kegs, casks, expectedMinor: amounts?.amountMinor });
  if (amounts) announceReturn(reply, amounts);
  else toast.success('Collection discarded');
}

function ChangeCollection({ collection }: { collection: Collection }): ReactNode {
  const { id, clientId, clientName, collectedBy, kegs, casks } = collection;
  const router = useRouter();
  const [changed, setChanged] = useState<Empties | null>(null);
  const [isStale, setIsStale] = useState(false);
  const { plan, problem } = useReturnPreview(clientId, changed, id);
  const empties = changed ?? { kegs, casks };
  const discards = !hasAny(empties);

  async function save(): Promise<void> {
    await confirm(id, empties, plan).catch((error: unknown) => {
      if (error instanceof ApiError && error.code === 'total_changed') setChanged({ ...empties });
      setIsStale(true);
      throw error;
    });
  }

  return (
    <ConfirmDialog
      title="Change a collection"
      description={`What came back from ${clientName}? Set both to 0 to discard it.`}
      trigger={
        <Button variant="ghost" size="sm">
          Change<span className="sr-only"> the collection from {clientName}</span>
        </Button>
      }
      onOpenChange={(open) => {
        if (open) setChanged({ kegs, casks });
        // Only on closing: a refresh that finds it confirmed would take the dialog, and its message, away.
        else if (isStale) router.refresh();
      }}
      confirmLabel={discards ? 'Discard collection' : plan ? confirmLabel(plan) : 'Confirm'}
      confirmDisabled={!discards && !plan}
      danger={discards}
      onConfirm={save}
    >
      <EmptiesFields
        verb="collected"
        value={empties}
        onChange={setChanged}
        hint={(kind) => `${collectedBy} said ${collection[kind]}`}
      />
      <PreviewNotices plan={plan} problem={problem} />
    </ConfirmDialog>
  );
}

export function ConfirmCollection({ collection }: { collection: Collection }): ReactNode {
  const { run, pending } = useAction(() => confirm(collection.id, collection, collection));
  return (
    <div className="flex flex-wrap justify-end gap-2 max-md:pt-1">
      <ChangeCollection collection={collection} />
      <Button size="sm" pending={pending} onClick={() => run()}>
        {confirmLabel(collection)}
      </Button>
    </div>
  );
}
