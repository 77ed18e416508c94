'use client';

import { FlaskConical } from 'lucide-react';
import { useImperativeHandle, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { FormActions } from '#components/ui/form.tsx';
import type { CardFormProps } from './card-collector.ts';
import { confirmAtStandIn } from './confirm-at-stand-in.ts';

const TEST_CARDS = [
  { token: 'pm_card_visa', last4: '4242', label: 'Succeeds' },
  { token: 'pm_card_visa_chargeDeclined', last4: '0002', label: 'Is declined' },
  { token: 'pm_card_threeDSecure2Required', last4: '3220', label: 'Asks for 3-D Secure' },
  { token: 'pm_card_createDispute', last4: '0259', label: 'Is later disputed' },
] as const;

export function TestCardForm({ clientSecret, ref, disabled, withoutFields }: CardFormProps): ReactNode {
  const [chosen, setChosen] = useState<string>(TEST_CARDS[0].token);
  const [bankCheck, setBankCheck] = useState<{ resolve: (approved: boolean) => void } | null>(null);

  useImperativeHandle(ref, () => {
    const askBank = (): Promise<boolean> => new Promise((resolve) => setBankCheck({ resolve }));
    return {
      confirm: (options) => confirmAtStandIn(clientSecret, chosen, askBank, options?.save ? 'always' : undefined),
      confirmSaved: (secret, paymentMethodId) => confirmAtStandIn(secret, paymentMethodId, askBank),
    };
  }, [clientSecret, chosen]);

  function answer(approved: boolean): void {
    bankCheck?.resolve(approved);
    setBankCheck(null);
  }

  return (
    <fieldset hidden={withoutFields} className="min-w-0">
      <legend className="flex items-center gap-2 text-sm font-medium">
        <FlaskConical aria-hidden className="size-4 text-accent-ink" />
        Test card
      </legend>
      <p className="mt-1 text-sm text-muted">This is a demo, and no real money moves. Choose what the card does.</p>
      <div className="mt-3 grid gap-2 sm:grid-cols-2">
        {TEST_CARDS.map(({ token, last4, label }) => (
          <label
            key={token}
            className="flex min-h-12 cursor-pointer items-center gap-3 rounded-lg border border-line-strong px-3 text-sm has-checked:border-accent-ink has-checked:bg-accent-soft"
          >
            <input
              type="radio"
              name="testCard"
              className="size-4"
              checked={chosen === token}
              onChange={() => disabled || setChosen(token)}
            />
            <span className="grow font-medium">{label}</span>
            <span aria-hidden className="text-muted tabular-nums">
              •••• {last4}
            </span>
          </label>
        ))}
      </div>
      <Dialog
        size="sm"
        open={bankCheck !== null}
        onOpenChange={() => answer(false)}
        title="Pretend bank check"
        description="With a real card, your bank would now ask you to approve the payment, usually in its app."
      >
        <FormActions>
          <Button variant="secondary" onClick={() => answer(false)}>
            Fail the check
          </Button>
          <Button onClick={() => answer(true)}>Approve</Button>
        </FormActions>
      </Dialog>
    </fieldset>
  );
}
