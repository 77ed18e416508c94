'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { RadioField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { plural } from '#lib/core/format.ts';
import type { Refusal, RunSummary, Van } from '#lib/runs/schemas.ts';
import { runName, stopTotal } from '#lib/runs/vocabulary.ts';
import { LoadingOr } from './loading-or.tsx';
import { weightAgainstLimit } from './run-badges.tsx';
import { MoveDaysField, readRunFields, RunFields } from './run-fields.tsx';
import { useLoaded } from './use-loaded.ts';

interface Dated {
  id: string;
  deliveryDate: string | null;
  groupOrderId?: string | null;
}

interface Selection {
  team: { id: string; timeZone: string };
  orders: Dated[];
  /** Group orders that the team is the hub of. */
  groupOrders?: Dated[];
}

interface AddToRunProps extends Selection {
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  /** Called when the dialog closes after adding, with the orders that could not be added. */
  onAdded?: (refused: Refusal[]) => void;
}

interface ChoiceProps extends Selection {
  onDone: (refused: Refusal[]) => void;
}

function RunChoice({
  team,
  orders,
  groupOrders = [],
  runs,
  vans,
  onDone,
}: ChoiceProps & { runs: RunSummary[]; vans: Van[] }): ReactNode {
  const today = dayOf(new Date(), team.timeZone);
  const all = [...orders, ...groupOrders];
  const [due] = all.flatMap(({ deliveryDate }) => (deliveryDate && deliveryDate >= today ? deliveryDate : [])).sort();
  const [chosen, setChosen] = useState(runs.find((run) => run.status === 'planned' && run.date === (due ?? run.date)));
  const [newDate, setNewDate] = useState(due ?? today);

  async function add(data: FormData): Promise<void> {
    const stops = {
      orderIds: orders.map(({ id }) => id),
      groupOrderIds: groupOrders.map(({ id }) => id),
      moveDays: readCheckbox(data, 'moveDays'),
      skipRefused: true,
    };
    const { run, refused } = chosen
      ? await api.addRunStops({ runId: chosen.id, ...stops })
      : await api.createRun({ teamId: team.id, ...readRunFields(data), ...stops });
    const added = plural(all.length - refused.length, 'order');
    toast.success(`${added} added to ${runName(run)}`, { label: 'Open the run', href: `/runs/${run.id}` });
    onDone(refused);
  }

  return (
    <Form onSubmit={add}>
      {runs.length > 0 && (
        <fieldset className="space-y-3">
          <legend className="sr-only">Run</legend>
          {runs.map((run) => (
            <RadioField
              key={run.id}
              name="run"
              label={runName(run)}
              hint={`${plural(stopTotal(run), 'stop')} · ${weightAgainstLimit(run)}${run.status === 'out' ? ' · already out' : ''}`}
              checked={run === chosen}
              onChange={() => setChosen(run)}
            />
          ))}
          <RadioField name="run" label="A new run" checked={!chosen} onChange={() => setChosen(undefined)} />
        </fieldset>
      )}
      {!chosen && <RunFields vans={vans} date={newDate} onDateChange={setNewDate} />}
      <MoveDaysField
        dueDates={orders.map(({ deliveryDate, groupOrderId }) => (groupOrderId ? null : deliveryDate))}
        date={chosen?.date ?? newDate}
      />
      <FormActions>
        <DialogClose />
        <SubmitButton>{chosen ? 'Add to run' : 'Create run'}</SubmitButton>
      </FormActions>
    </Form>
  );
}

function LoadedChoice(props: ChoiceProps): ReactNode {
  const teamId = props.team.id;
  const { value, error } = useLoaded((signal) =>
    Promise.all([api.listRuns({ teamId, when: 'upcoming' }, { signal }), api.listVans({ teamId }, { signal })]),
  );
  if (!value) return <LoadingOr error={error} />;
  const [{ results }, { vans }] = value;
  return <RunChoice {...props} runs={results.filter(({ status }) => status !== 'finished')} vans={vans} />;
}

/** Puts orders on a run, or on a new one. An order that cannot go is named with the reason, and stops no other. */
export function AddToRunDialog({ trigger, open, onOpenChange, onAdded, ...selection }: AddToRunProps): ReactNode {
  const router = useRouter();
  const [ownOpen, setOwnOpen] = useState(false);
  const [refused, setRefused] = useState<Refusal[]>([]);

  // The page is refreshed only on closing, because that may remove whatever this dialog is mounted in.
  function setOpen(next: boolean, outcome: Refusal[] | null = refused.length > 0 ? refused : null): void {
    setOwnOpen(next);
    onOpenChange?.(next);
    setRefused([]);
    if (!outcome) return;
    onAdded?.(outcome);
    router.refresh();
  }

  return (
    <Dialog
      size="sm"
      title="Add to a run"
      trigger={trigger}
      open={open ?? ownOpen}
      onOpenChange={(next) => setOpen(next)}
    >
      {refused.length === 0 ? (
        <LoadedChoice {...selection} onDone={(left) => (left.length > 0 ? setRefused(left) : setOpen(false, left))} />
      ) : (
        <>
          <Notice tone="warning" role="alert" title={`${plural(refused.length, 'order')} could not be added`}>
            {refused.map(({ id, message }) => (
              <p key={id}>{message}</p>
            ))}
          </Notice>
          <FormActions className="mt-2">
            <DialogClose>Done</DialogClose>
          </FormActions>
        </>
      )}
    </Dialog>
  );
}
