'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { MESSAGE_LIMITS } from '#lib/orders/messages/limits.ts';
import type { Audience } from '#lib/orders/present.ts';

interface MessageFormProps {
  orderId: string;
  from: Audience;
  recipient: string;
  /** Set while the buyer is waiting for an answer, to how many messages the page shows. */
  unansweredAt?: number;
}

export function MessageForm({ orderId, from, recipient, unansweredAt }: MessageFormProps): ReactNode {
  const router = useRouter();
  const answered = useAction(() => api.markOrderAnswered({ orderId, messageCount: unansweredAt }), {
    success: 'Marked as answered',
  });

  async function send(data: FormData): Promise<void> {
    await api.sendOrderMessage({ orderId, from, text: readText(data, 'text') });
    toast.success(`Message sent to ${recipient}`);
    router.refresh();
  }

  return (
    <Form onSubmit={send} resetOnSuccess className="gap-1">
      <TextAreaField
        name="text"
        label={`Message to ${recipient}`}
        hint="They get it by email too."
        rows={2}
        maxLength={MESSAGE_LIMITS.characters}
        required
      />
      <FormActions>
        {unansweredAt !== undefined && (
          <Button variant="ghost" pending={answered.pending} onClick={() => answered.run()}>
            Mark as answered
          </Button>
        )}
        <SubmitButton variant="secondary">Send message</SubmitButton>
      </FormActions>
    </Form>
  );
}
