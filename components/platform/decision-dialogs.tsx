'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { WHILE_SUSPENDED } from '#lib/accounts/standing-words.ts';
import { api } from '#lib/api/client.ts';
import type { PlatformTeam } from '#lib/platform/find-teams.ts';
import type { PlatformUser } from '#lib/platform/find-users.ts';
import type { PlatformBeer } from '#lib/platform/hide-beers.ts';

interface DecisionDialogProps {
  verb: string;
  name: string;
  description: string;
  /** A decision against someone needs a reason. */
  against?: boolean;
  inRow?: boolean;
  decide: (reason: string | null) => Promise<unknown>;
}

function DecisionDialog({ verb, name, description, against, inRow, decide }: DecisionDialogProps): ReactNode {
  return (
    <ConfirmDialog
      trigger={
        <Button variant={against || inRow ? 'secondary' : 'primary'} size={inRow ? 'sm' : 'md'}>
          {verb}
          <span className="sr-only"> {name}</span>
        </Button>
      }
      title={`${verb} ${name}?`}
      description={description}
      confirmLabel={verb}
      danger={against}
      onConfirm={async (data) => {
        await decide(readOptionalText(data, 'reason'));
        toast.success('Done, and written to the audit log');
      }}
    >
      <TextAreaField
        name="reason"
        label="Reason"
        hint="They are told it in these words."
        maxLength={500}
        required={against}
        optional={!against}
      />
    </ConfirmDialog>
  );
}

export function TeamDecisions({
  id: teamId,
  name,
  standing,
}: Pick<PlatformTeam, 'id' | 'name' | 'standing'>): ReactNode {
  if (standing === 'suspended') {
    return (
      <DecisionDialog
        key="restore"
        verb="Restore"
        name={name}
        description="It goes back to trading, or to waiting if it had never been approved. Cancelled orders stay cancelled."
        decide={(reason) => api.restoreTeam({ teamId, reason })}
      />
    );
  }
  return (
    <>
      <DecisionDialog
        verb="Suspend"
        name={name}
        description={standing === 'pending' ? 'This turns it down. You can restore it later.' : WHILE_SUSPENDED}
        against
        decide={(reason) => api.suspendTeam({ teamId, reason })}
      />
      {standing === 'pending' && (
        <DecisionDialog
          verb="Approve"
          name={name}
          description="It joins the shop as soon as it can take payments, and can send invitations and use the assistant’s model."
          decide={(reason) => api.approveTeam({ teamId, reason })}
        />
      )}
    </>
  );
}

export function UserDecision({
  id: userId,
  name,
  standing,
}: Pick<PlatformUser, 'id' | 'name' | 'standing'>): ReactNode {
  return standing === 'suspended' ? (
    <DecisionDialog
      verb="Restore"
      name={name}
      description="They can sign in again. Their old API tokens stay ended."
      decide={(reason) => api.restoreUser({ userId, reason })}
    />
  ) : (
    <DecisionDialog
      verb="Suspend"
      name={name}
      description="Their sign-ins, API tokens and unpaid checkouts end at once. Their breweries stay open unless you suspend those too."
      against
      decide={(reason) => api.suspendUser({ userId, reason })}
    />
  );
}

export function BeerDecision({ id: beerId, name, hiddenAt }: PlatformBeer): ReactNode {
  return hiddenAt ? (
    <DecisionDialog
      verb="Unhide"
      name={name}
      description="The brewery is told that it can publish it again."
      inRow
      decide={(reason) => api.unhideBeer({ beerId, reason })}
    />
  ) : (
    <DecisionDialog
      verb="Hide"
      name={name}
      description="It leaves the shop, and the brewery cannot publish it again. Orders already placed are not affected."
      against
      inRow
      decide={(reason) => api.hideBeer({ beerId, reason })}
    />
  );
}
