'use client';

import { Download } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button, buttonClass } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import type { TwoStep } from '#lib/accounts/get-security.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import { IdentityFields, readIdentity } from './identity-fields.tsx';
import { TwoStepSetUp } from './two-step-set-up.tsx';

function RecoveryCodes({ codes, onSaved }: { codes: string[]; onSaved: () => void }): ReactNode {
  return (
    <div className="space-y-4">
      <Notice role="status" tone="warning" title="Save your recovery codes">
        Each signs you in once if you lose your phone. Keep them somewhere else, as they are not shown again.
      </Notice>
      <ul aria-label="Recovery codes" className="grid gap-x-6 gap-y-1 font-mono text-sm sm:grid-cols-2">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap gap-2">
        <a
          href={`data:text/plain,${encodeURIComponent(codes.join('\r\n'))}`}
          download="brewski-recovery-codes.txt"
          className={buttonClass({ variant: 'secondary' })}
        >
          <Download aria-hidden />
          Download them
        </a>
        <Button onClick={onSaved}>I have saved them</Button>
      </div>
    </div>
  );
}

export function TwoStepSection({ isOn, recoveryCodesLeft }: TwoStep): ReactNode {
  const router = useRouter();
  const [codes, setCodes] = useState<string[]>();

  function showFirstCodes(recoveryCodes: string[]): void {
    setCodes(recoveryCodes);
    router.refresh();
  }

  const controls = isOn ? (
    <>
      <ConfirmDialog
        title="Make new recovery codes?"
        description="The ones that you have now stop working."
        trigger={<Button variant="secondary">New recovery codes</Button>}
        confirmLabel="Make new codes"
        onConfirm={async (data) => setCodes((await api.renewRecoveryCodes(readIdentity(data))).recoveryCodes)}
      >
        <IdentityFields takesCode />
      </ConfirmDialog>
      <ConfirmDialog
        danger
        title="Turn off two-step sign-in?"
        description="Your password alone will sign you in. To move to a new phone, turn it off and then on again."
        trigger={<Button variant="secondary">Turn off</Button>}
        confirmLabel="Turn it off"
        onConfirm={(data) => api.turnOffTwoStep(readIdentity(data))}
      >
        <IdentityFields takesCode />
      </ConfirmDialog>
    </>
  ) : (
    <TwoStepSetUp onDone={showFirstCodes} />
  );

  return (
    <Section
      split
      id="two-step"
      title="Two-step sign-in"
      description="Signing in also takes a code from an app on your phone."
    >
      <Card>
        {codes ? (
          <RecoveryCodes codes={codes} onSaved={() => setCodes(undefined)} />
        ) : (
          <div className="flex flex-wrap items-center gap-3">
            <Badge tone={isOn ? 'success' : 'neutral'}>{isOn ? 'On' : 'Off'}</Badge>
            {isOn && <span className="text-sm text-muted">{plural(recoveryCodesLeft, 'recovery code')} left</span>}
            <div className="flex flex-wrap gap-2 sm:ml-auto">{controls}</div>
          </div>
        )}
      </Card>
    </Section>
  );
}
