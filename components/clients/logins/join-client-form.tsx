'use client';

import { useState, type ReactNode } from 'react';
import { InvitationForm, type InvitationFormProps } from '#components/account/invitation-form.tsx';
import { leaveFor } from '#components/account/leave-for.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { api, ApiError } from '#lib/api/client.ts';

type JoinClientFormProps = InvitationFormProps & { token: string; next: string };

export function JoinClientForm({ token, next, ...form }: JoinClientFormProps): ReactNode {
  const [clash, setClash] = useState<string>();

  async function accept(): Promise<void> {
    try {
      await api.acceptClientInvitation({ token });
    } catch (error) {
      if (error instanceof ApiError && error.code === 'duplicate') return setClash(error.message);
      throw error;
    }
    await leaveFor(next);
  }

  if (clash) {
    return (
      <div className="space-y-4">
        <Notice role="status">{clash}</Notice>
        <ButtonLink href={next} size="lg" className="w-full">
          See the beers
        </ButtonLink>
      </div>
    );
  }
  const label = form.signedInAs ? 'Accept and see the beers' : 'Create account and see the beers';
  return <InvitationForm {...form} label={label} onAccept={accept} />;
}
