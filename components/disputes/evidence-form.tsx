'use client';

import { useRef, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { DisputeDetail } from '#lib/disputes/present.ts';
import { MAX_EXPLANATION_LENGTH } from '#lib/disputes/vocabulary.ts';

export function EvidenceForm({
  disputeId,
  evidence,
}: {
  disputeId: string;
  evidence: DisputeDetail['evidence'];
}): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  // Both buttons save first, so what is sent is what is on the screen.
  const wantsToSend = useRef(false);

  async function save(data: FormData): Promise<void> {
    await api.updateDisputeEvidence({
      disputeId,
      explanation: readOptionalText(data, 'explanation'),
      carrier: readOptionalText(data, 'carrier'),
      trackingNumber: readOptionalText(data, 'trackingNumber'),
    });
    if (wantsToSend.current) setConfirming(true);
    else toast.success('Evidence saved');
  }

  return (
    <>
      <Form onSubmit={save}>
        <TextAreaField
          name="explanation"
          label="What happened"
          hint="Keep to the facts: who ordered, who took the beer in, and what they said."
          rows={5}
          maxLength={MAX_EXPLANATION_LENGTH}
          defaultValue={evidence.explanation ?? ''}
          optional
        />
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <TextField
            name="carrier"
            label="Delivered by"
            maxLength={120}
            defaultValue={evidence.carrier ?? ''}
            optional
          />
          <TextField
            name="trackingNumber"
            label="Tracking number"
            maxLength={120}
            defaultValue={evidence.trackingNumber ?? ''}
            optional
          />
        </div>
        <FormActions>
          <SubmitButton variant="secondary" onClick={() => (wantsToSend.current = false)}>
            Save for later
          </SubmitButton>
          <Button type="submit" onClick={() => (wantsToSend.current = true)}>
            Send to the bank
          </Button>
        </FormActions>
      </Form>
      <ConfirmDialog
        open={isConfirming}
        onOpenChange={setConfirming}
        title="Send the evidence now?"
        description="The bank takes it only once, so nothing can be added afterwards."
        confirmLabel="Send evidence"
        cancelLabel="Not yet"
        onConfirm={() => api.submitDisputeEvidence({ disputeId })}
      />
    </>
  );
}
