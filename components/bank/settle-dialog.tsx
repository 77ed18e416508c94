'use client';

import { useRouter } from 'next/navigation';
import { startTransition, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { readCheckbox, readList } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Skeleton } from '#components/ui/skeleton.tsx';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { useLoaded } from '#components/ui/use-loaded.ts';
import { api } from '#lib/api/client.ts';
import type { BankLineView } from '#lib/bank/schemas.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { ChooseClient, type ChosenClient } from './choose-client.tsx';
import { ChooseInvoices } from './choose-invoices.tsx';
import { describeLine } from './describe.ts';

interface StepProps {
  line: BankLineView;
  onDone: () => void;
}

function Doubt({ line: { id, doubt, receipt }, onDone }: StepProps): ReactNode {
  const { run, pending } = useAction(
    () => api.confirmBankLine({ bankLineId: id, receiptId: receipt?.id }).then(onDone),
    {
      success: 'Matched to the receipt. Nothing more was booked.',
    },
  );
  if (!receipt) return doubt && <Notice tone="warning">{doubt}</Notice>;
  const action = (
    <Button variant="secondary" size="sm" pending={pending} onClick={() => run()}>
      It is the same money
    </Button>
  );
  return (
    <Notice tone="warning" action={action}>
      {receipt.clientName} already has a receipt for this amount, dated {formatDate(receipt.date, 'UTC')}. Book this
      only if it is a second payment.
    </Notice>
  );
}

function BookForm({
  line,
  client,
  onChangeClient,
  onDone,
}: StepProps & { client: ChosenClient; onChangeClient: () => void }): ReactNode {
  const { clientId, clientName, orderIds } = client;
  const { value, error } = useLoaded(clientId, (init) => api.listOpenInvoices({ clientId }, init));

  async function book(data: FormData): Promise<void> {
    await api.confirmBankLine({
      bankLineId: line.id,
      clientId,
      orderIds: readList(data, 'orderIds'),
      rememberPayer: readCheckbox(data, 'rememberPayer'),
    });
    toast.success(`Booked ${formatMoney(line.amountMinor)} from ${clientName}`);
    onDone();
  }

  return (
    <Form onSubmit={book}>
      <div className="flex items-center justify-between gap-3 rounded-lg bg-sunken py-1.5 pr-1.5 pl-3 text-sm">
        <p className="min-w-0">
          From <span className="font-medium">{clientName}</span>
        </p>
        <Button variant="ghost" size="sm" onClick={onChangeClient}>
          Change client
        </Button>
      </div>
      {value && <ChooseInvoices invoices={value.invoices} amountMinor={line.amountMinor} defaultOrderIds={orderIds} />}
      {!value && (error ? <Notice tone="danger">{error}</Notice> : <Skeleton className="h-24" />)}
      {line.payerName && (
        <CheckboxField name="rememberPayer" defaultChecked label={`Remember that ${line.payerName} pays for them`} />
      )}
      <FormActions>
        <DialogClose />
        <SubmitButton disabled={!value}>Book {formatMoney(line.amountMinor)}</SubmitButton>
      </FormActions>
    </Form>
  );
}

function startingClient({ match }: BankLineView): ChosenClient | undefined {
  if (!match) return undefined;
  return { ...match, orderIds: match.by === 'payer' && match.orderIds.length === 0 ? undefined : match.orderIds };
}

function Steps({ teamId, line, onDone }: StepProps & { teamId: string }): ReactNode {
  const [client, setClient] = useState(startingClient(line));
  return (
    <div className="space-y-4">
      <Doubt line={line} onDone={onDone} />
      {client ? (
        <BookForm line={line} client={client} onChangeClient={() => setClient(undefined)} onDone={onDone} />
      ) : (
        <ChooseClient teamId={teamId} suggestions={line.suggestions} onChoose={setClient} />
      )}
    </div>
  );
}

/** Settles one line by hand: whose it is, and which invoices it pays. */
export function SettleDialog({ teamId, line }: { teamId: string; line: BankLineView }): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const label = line.status === 'sure' ? 'Review' : 'Settle';

  function finish(): void {
    startTransition(() => {
      router.refresh();
      setOpen(false);
    });
  }

  return (
    <Dialog
      title="Book this payment"
      description={<span className="wrap-anywhere">{describeLine(line)}</span>}
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button variant="secondary" size="sm" aria-label={`${label} ${describeLine(line)}`}>
          {label}
        </Button>
      }
    >
      <Steps teamId={teamId} line={line} onDone={finish} />
    </Dialog>
  );
}
