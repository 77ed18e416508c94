'use client';

import { useState, type ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { api } from '#lib/api/client.ts';
import { AuthCard } from './auth-card.tsx';

/** It takes a press, because mail scanners open links and would use this one up. */
export function VerifyEmail({ token }: { token: string }): ReactNode {
  const [isDone, setDone] = useState(false);
  if (isDone) {
    return (
      <AuthCard title="Email confirmed" description="Thank you. News of your orders will reach you there.">
        <ButtonLink href="/" size="lg" className="w-full">
          Carry on
        </ButtonLink>
      </AuthCard>
    );
  }
  const footer = (
    <Link href="/account" className="link">
      Get a new link from your account
    </Link>
  );
  return (
    <AuthCard
      title="Confirm your email"
      description="One press, and we know that this address is yours."
      footer={footer}
    >
      <Form onSubmit={() => api.verifyEmail({ token }).then(() => setDone(true))}>
        <SubmitButton size="lg">Confirm my email</SubmitButton>
      </Form>
    </AuthCard>
  );
}
