'use client';

import { Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';
import type { Van } from '#lib/runs/schemas.ts';
import { readRunFields, RunFields } from './run-fields.tsx';

export function NewRunButton({ teamId, vans, date }: { teamId: string; vans: Van[]; date: string }): ReactNode {
  const router = useRouter();

  async function create(data: FormData): Promise<void> {
    const { run } = await api.createRun({ teamId, ...readRunFields(data) });
    router.push(`/runs/${run.id}`);
  }

  return (
    <Dialog
      size="sm"
      title="New run"
      description="You choose its stops next."
      trigger={
        <Button>
          <Plus aria-hidden /> New run
        </Button>
      }
    >
      <Form onSubmit={create}>
        <RunFields vans={vans} date={date} />
        <FormActions>
          <DialogClose />
          <SubmitButton>Create run</SubmitButton>
        </FormActions>
      </Form>
    </Dialog>
  );
}
