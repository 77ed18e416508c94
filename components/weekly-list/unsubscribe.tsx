'use client';

import { useState, type ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';

interface UnsubscribeProps {
  unsubscribeToken: string;
  breweryName: string;
  isSubscribed: boolean;
}

/** It takes a press, because mail scanners open every link. */
export function Unsubscribe({ unsubscribeToken, breweryName, ...atFirst }: UnsubscribeProps): ReactNode {
  const [changedTo, setChangedTo] = useState<boolean>();
  const isSubscribed = changedTo ?? atFirst.isSubscribed;

  async function change(): Promise<void> {
    const reply = await (isSubscribed ? api.unsubscribeFromList : api.resubscribeToList)({ unsubscribeToken });
    setChangedTo(reply.isSubscribed);
  }

  const title = changedTo
    ? 'You are back on the list'
    : isSubscribed
      ? 'Stop this weekly list?'
      : 'You are unsubscribed';
  const description = isSubscribed
    ? `${breweryName} emails you what it has available. If you unsubscribe, you still get emails about your orders.`
    : `${breweryName} will not send you its weekly list again. Emails about your orders, and other breweries’ lists, carry on.`;
  return (
    <AuthCard title={title} description={<span role="status">{description}</span>}>
      <Form onSubmit={change}>
        <SubmitButton size="lg" variant={isSubscribed && !changedTo ? 'primary' : 'secondary'}>
          {isSubscribed ? 'Unsubscribe' : 'Get the list again'}
        </SubmitButton>
      </Form>
    </AuthCard>
  );
}
