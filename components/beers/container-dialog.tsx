'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readCheckbox, readNumber, readText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { Container } from '#lib/catalog/schemas.ts';
import { CONTAINER_TYPES, COUPLER_NAMES, COUPLERS, MAX_VOLUME_ML, MIN_VOLUME_ML } from '#lib/catalog/vocabulary.ts';
import { formatVolume } from '#lib/core/format.ts';
import { capitalise } from './beer-words.ts';

function readContainer(data: FormData): Omit<Container, 'id'> {
  const volumeMl = Math.round(readNumber(data, 'volumeMl') * 1000);
  if (volumeMl < MIN_VOLUME_ML || volumeMl > MAX_VOLUME_ML) {
    throw new FieldError(
      'volumeMl',
      `Must be between ${formatVolume(MIN_VOLUME_ML)} and ${formatVolume(MAX_VOLUME_ML)}.`,
    );
  }
  return {
    name: readText(data, 'name'),
    containerType: readText(data, 'containerType') as Container['containerType'],
    volumeMl,
    isReturnable: readCheckbox(data, 'isReturnable'),
    coupler: COUPLERS.find((coupler) => coupler === data.get('coupler')) ?? null,
  };
}

function ContainerFields({ container }: { container?: Container }): ReactNode {
  const [returnable, setReturnable] = useState(container?.isReturnable ?? true);
  const [isKeg, setIsKeg] = useState((container?.containerType ?? 'keg') === 'keg');
  return (
    <>
      <TextField
        name="name"
        label="Name"
        hint="As clients see it, such as 50 L keg"
        maxLength={80}
        defaultValue={container?.name}
        required
      />
      <div className="grid grid-cols-2 gap-4">
        <SelectField
          name="containerType"
          label="Type"
          options={CONTAINER_TYPES.map((value) => ({ value, label: capitalise(value) }))}
          defaultValue={container?.containerType}
          onChange={({ target }) => {
            setReturnable(['keg', 'cask'].includes(target.value));
            setIsKeg(target.value === 'keg');
          }}
        />
        <TextField
          name="volumeMl"
          label="Volume in litres"
          hint="0.33 for a 330 ml can"
          suffix="L"
          inputMode="decimal"
          defaultValue={container && container.volumeMl / 1000}
          required
        />
      </div>
      {isKeg && (
        <SelectField
          name="coupler"
          label="Coupler"
          hint="Clients can filter by it. If you fill two kinds of keg, add a container for each."
          optional
          placeholder="Not given"
          options={COUPLERS.map((value) => ({ value, label: COUPLER_NAMES[value] }))}
          defaultValue={container?.coupler ?? ''}
        />
      )}
      <CheckboxField
        name="isReturnable"
        label="Comes back to the brewery when empty"
        checked={returnable}
        onChange={({ target }) => setReturnable(target.checked)}
      />
    </>
  );
}

type ContainerDialogProps = { trigger: ReactElement } & ({ teamId: string } | { container: Container });

/** Edits the container given, or adds one to the team given. */
export function ContainerDialog({ trigger, ...target }: ContainerDialogProps): ReactNode {
  const container = 'container' in target ? target.container : undefined;
  return (
    <ConfirmDialog
      trigger={trigger}
      title={container ? `Edit ${container.name}` : 'Add a container'}
      confirmLabel={container ? 'Save container' : 'Add container'}
      onConfirm={(data) =>
        'container' in target
          ? api.updateContainer({ containerId: target.container.id, ...readContainer(data) })
          : api.createContainer({ teamId: target.teamId, ...readContainer(data) })
      }
    >
      <ContainerFields container={container} />
    </ConfirmDialog>
  );
}
