'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { Link } from '#components/ui/link.tsx';
import { toast } from '#components/ui/toast.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { api } from '#lib/api/client.ts';
import type { AccountRequest } from '#lib/clients/account-requests/schemas.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate } from '#lib/core/format.ts';
import { readTerms, TermsFields, type TermsAndLimit } from './terms-fields.tsx';

interface AccountRequestProps {
  request: AccountRequest;
  team: ActorTeam;
  usual: TermsAndLimit;
}

function Answers({ request, usual }: Omit<AccountRequestProps, 'team'>): ReactNode {
  const { id: accountRequestId, user } = request;
  const name = request.client?.name ?? request.businessName;

  async function grant(data: FormData): Promise<void> {
    const { terms, creditLimitMinor } = readTerms(data);
    if (!terms) throw new FieldError('terms', 'Choose their terms, or go back and decline.');
    const { client } = await api.grantAccountRequest({ accountRequestId, terms, creditLimitMinor });
    toast.success(`${client.name} has an account`, { label: 'See the client', href: `/clients/${client.id}` });
  }

  async function decline(data: FormData): Promise<void> {
    await api.declineAccountRequest({ accountRequestId, reason: readOptionalText(data, 'reason') });
    toast.success(`${user.name} has been told`);
  }

  return (
    <div className="mt-auto flex gap-2 pt-1">
      <ConfirmDialog
        trigger={<Button size="sm">Give credit</Button>}
        title={`Credit for ${name}`}
        description={`Anyone can ask, so make sure that ${user.email} speaks for them. We email them the terms and the limit.`}
        confirmLabel="Open the account"
        onConfirm={grant}
      >
        <TermsFields terms={usual.terms ?? { kind: 'days', days: 30 }} creditLimitMinor={usual.creditLimitMinor} />
      </ConfirmDialog>
      <ConfirmDialog
        danger
        trigger={
          <Button size="sm" variant="secondary">
            Decline
          </Button>
        }
        title={`Decline ${name}?`}
        description="We email them. You can still give them credit later."
        confirmLabel="Decline the request"
        onConfirm={decline}
      >
        <TextAreaField name="reason" label="Tell them why" rows={2} maxLength={500} optional />
      </ConfirmDialog>
    </div>
  );
}

export function AccountRequestCard({ request, team, usual }: AccountRequestProps): ReactNode {
  const { businessName, postcode, user, phone, message, client, createdAt } = request;
  return (
    <Card role="region" aria-label={businessName} className="flex flex-col gap-3 text-sm wrap-anywhere">
      <div>
        <h2 className="text-base font-semibold tracking-tight">{businessName}</h2>
        <p className="text-muted">
          {postcode} · Asked {formatDate(createdAt, team.timeZone)}
        </p>
      </div>
      <p className="flex flex-wrap gap-x-3 gap-y-1">
        {user.name}
        <a href={`mailto:${user.email}`} className="link">
          {user.email}
        </a>
        {phone && (
          <a href={`tel:${phone.replace(/[^+\d]/g, '')}`} className="link">
            {phone}
          </a>
        )}
      </p>
      {message && <blockquote className="rounded-lg bg-sunken p-3 whitespace-pre-line">{message}</blockquote>}
      {client ? (
        <p className="text-muted">
          They order for{' '}
          <Link href={`/clients/${client.id}`} className="link">
            {client.name}
          </Link>
          {client.lastOrderAt && `, last on ${formatDate(client.lastOrderAt, team.timeZone)}`}.
        </p>
      ) : (
        <p className="text-muted">
          They have not ordered from you online. If they are already among your clients, invite them from that client’s
          page instead.
        </p>
      )}
      {canManage(team) && <Answers request={request} usual={usual} />}
    </Card>
  );
}
