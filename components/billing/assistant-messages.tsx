'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { leaveFor } from '#components/account/leave-for.ts';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readNumber } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { plusVat, withPlanVat } from '#lib/billing/vat.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { BILLING_PATH, returnPath, type BillingProps, type Catalogue } from './types.ts';

function Extras({ team, billing, editable, priceMinor }: BillingProps & { priceMinor: number }): ReactNode {
  const router = useRouter();
  const { extraUsed, extraCap } = billing.messages;
  const spent = `${plural(extraUsed, 'extra message')} used this month (${formatMoney(extraUsed * priceMinor)})`;
  const summary = `${spent}. ${extraCap === 0 ? 'None are allowed until there is a monthly limit' : `The most they can cost is ${formatMoney(extraCap * priceMinor)} a month${plusVat(billing.subscription?.vat)}`}.`;

  async function save(data: FormData): Promise<void> {
    await api.setMessageCap({ teamId: team.id, extraMessageCap: readNumber(data, 'extraMessageCap') });
    toast.success('Limit saved');
    router.refresh();
  }

  if (!editable || team.role !== 'owner') return <p className="p-5 text-sm">{summary} An owner sets the limit.</p>;
  return (
    <Form onSubmit={save} className="grid grid-cols-[1fr_auto] items-start gap-2 p-5">
      <TextField
        name="extraMessageCap"
        label="Extra message limit"
        inputMode="numeric"
        defaultValue={extraCap}
        required
      />
      <SubmitButton variant="secondary" className="mt-6.5">
        Save limit
      </SubmitButton>
      <p className="col-span-full text-sm text-muted">
        Each is {formatMoney(priceMinor)}
        {plusVat(billing.subscription?.vat)}, on your{' '}
        {billing.subscription?.interval === 'year' ? 'yearly renewal' : 'next invoice'}. {summary}
      </p>
    </Form>
  );
}

export function AssistantMessages({ pack, vat, ...props }: BillingProps & Pick<Catalogue, 'pack' | 'vat'>): ReactNode {
  const { team, billing, editable } = props;
  const { included, includedUsed, packMessagesLeft, canUseExtras } = billing.messages;
  const isShared = billing.plan.key === 'free' || Boolean(billing.subscription?.trialEndsAt);
  const buy = useAction(async (priceId: string) => {
    const { url } = await api.createCheckoutSession({
      teamId: team.id,
      mode: 'payment',
      priceId,
      successUrl: returnPath('pack'),
      cancelUrl: BILLING_PATH,
    });
    await leaveFor(url);
  });
  const { priceId } = pack;
  return (
    <Section
      split
      title="Assistant messages"
      description="The monthly allowance is used first, then packs, then any extras you allow on a paid plan."
    >
      <Card flush className="divide-y">
        <div className="space-y-2 p-5 text-sm">
          <p>
            {includedUsed.toLocaleString('en-GB')} of this month&rsquo;s {plural(included, 'message')} used. They start
            again on the 1st.
            {isShared && ' Owners share these between all their breweries that are on a free plan or a trial.'}
          </p>
          <Progress label="Messages used this month" value={Math.min(includedUsed, included)} max={included || 1} />
        </div>
        <div className="flex flex-wrap items-center justify-between gap-3 p-5 text-sm">
          <p>
            {packMessagesLeft > 0
              ? `${plural(packMessagesLeft, 'message')} left in packs.`
              : 'Need more? Packs never expire.'}
          </p>
          {editable && priceId && (
            <Button variant="secondary" pending={buy.pending} onClick={() => buy.run(priceId)}>
              Buy {pack.messages.toLocaleString('en-GB')} for {formatMoney(withPlanVat(pack.priceMinor, vat))}
            </Button>
          )}
        </div>
        {canUseExtras && <Extras {...props} priceMinor={billing.subscription?.extraMessageMinor ?? 0} />}
      </Card>
    </Section>
  );
}
