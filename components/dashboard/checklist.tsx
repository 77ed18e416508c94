import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { breweryHref } from '#components/shop/describe.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import type { Dashboard } from '#lib/dashboard/schemas.ts';

const STEPS = [
  {
    key: 'hasAddress',
    title: 'Say where you brew',
    why: 'Your address goes on invoices and delivery notes.',
    action: 'Add your address',
    href: '/settings',
  },
  {
    key: 'hasTerms',
    title: 'Set your terms',
    why: 'Say whether you charge VAT and what delivery costs, give your AWRS number, and see our fee.',
    action: 'Set your terms',
    href: '/dashboard/terms',
  },
  {
    key: 'takesPayments',
    title: 'Get paid through Stripe',
    why: 'Stripe checks who you are and sends your takings to your bank.',
    action: 'Set up payments',
    href: '/integrations',
  },
  {
    key: 'hasBeer',
    title: 'Add a beer',
    why: 'Type it in, or bring your whole list from a spreadsheet or Breww.',
    action: 'Add a beer',
    href: '/beers/new',
  },
  {
    key: 'hasListedBeer',
    title: 'Put it in the shop',
    why: 'Give it a format, a price and some stock, then publish it.',
    action: 'Open your beers',
    href: '/beers',
  },
] as const;

interface ChecklistProps {
  setup: Dashboard['setup'];
  team: ActorTeam;
  isApproved: boolean;
}

export function Checklist({ setup, team, isApproved }: ChecklistProps): ReactNode {
  const left = STEPS.filter(({ key }) => !setup[key]);
  if (left.length === 0) {
    if (!isApproved) return null;
    return (
      <Notice
        tone="success"
        title="You are open for orders"
        action={
          <ButtonLink href={breweryHref(team)} variant="secondary" size="sm">
            See your shop page
          </ButtonLink>
        }
      >
        Send your shop page to your regulars. Their orders and your sales will appear here.
      </Notice>
    );
  }
  return (
    <Section title="Get your first beer on sale" description={`${STEPS.length - left.length} of ${STEPS.length} done`}>
      <Card flush>
        <ol className="divide-y">
          {STEPS.map((step, index) => {
            const isDone = setup[step.key];
            const canStart = !isDone && canManage(team) && (step.key !== 'hasListedBeer' || setup.hasBeer);
            return (
              <li key={step.key} className="flex flex-wrap items-center gap-x-4 gap-y-3 p-4 sm:px-5">
                <span
                  aria-hidden
                  className={cn(
                    'grid size-8 shrink-0 place-items-center rounded-full text-sm font-semibold',
                    isDone ? 'bg-success-soft text-success' : 'bg-sunken text-muted',
                  )}
                >
                  {isDone ? <Check className="size-4" /> : index + 1}
                </span>
                <div className="min-w-0 grow basis-52">
                  <h3 className={cn('font-medium', isDone && 'text-muted')}>
                    {step.title}
                    {isDone && <span className="sr-only"> (done)</span>}
                  </h3>
                  {!isDone && <p className="text-sm text-muted">{step.why}</p>}
                </div>
                {canStart && (
                  <ButtonLink href={step.href} variant={step === left[0] ? 'primary' : 'secondary'} className="ml-12">
                    {step.action}
                  </ButtonLink>
                )}
              </li>
            );
          })}
        </ol>
      </Card>
    </Section>
  );
}
