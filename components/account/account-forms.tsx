'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { KnownEmail, NewPasswordField } from './new-password-field.tsx';
import { takeOverSignIn } from './sign-in.ts';

export function NameForm({ name }: { name: string }): ReactNode {
  const router = useRouter();

  async function save(data: FormData): Promise<void> {
    await api.updateMe({ name: readText(data, 'name') });
    toast.success('Name saved');
    router.refresh();
  }

  return (
    <Section split title="Name" description="Shown on orders, and to the people you work with.">
      <Card>
        <Form onSubmit={save}>
          <TextField name="name" label="Your name" autoComplete="name" defaultValue={name} maxLength={120} required />
          <FormActions>
            <SubmitButton>Save name</SubmitButton>
          </FormActions>
        </Form>
      </Card>
    </Section>
  );
}

export function PasswordForm({ email }: { email: string }): ReactNode {
  const router = useRouter();

  async function save(data: FormData): Promise<void> {
    const tokens = await api.changePassword({
      currentPassword: readRawText(data, 'currentPassword'),
      password: readRawText(data, 'password'),
    });
    // The change has ended this browser's sign-in along with the others.
    await takeOverSignIn(tokens);
    toast.success('Password changed. Your other devices are signed out.');
    router.refresh();
  }

  return (
    <Section
      split
      title="Password"
      description="Changing it signs you out on every other device, and stops any API tokens that you made."
    >
      <Card>
        <Form onSubmit={save} resetOnSuccess>
          <KnownEmail email={email} />
          <TextField
            name="currentPassword"
            label="Current password"
            type="password"
            autoComplete="current-password"
            required
          />
          <NewPasswordField />
          <FormActions>
            <SubmitButton>Change password</SubmitButton>
          </FormActions>
        </Form>
      </Card>
    </Section>
  );
}
