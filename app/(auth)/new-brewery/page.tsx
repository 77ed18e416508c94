import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { landingPath } from '#components/account/landing.ts';
import { NewBreweryForm } from '#components/account/new-brewery-form.tsx';
import { Link } from '#components/ui/link.tsx';
import { signedInActor } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'New brewery' };

export default async function NewBreweryPage(): Promise<ReactNode> {
  const { teams } = await signedInActor();
  return (
    <AuthCard
      title="Set up your brewery"
      description="You will be its owner. Nothing is on sale until you publish a beer and set up payments."
      footer={
        <Link href={landingPath(teams)} className="link">
          {teams.length > 0 ? 'Back to the admin' : 'Only here to buy? Go to the shop'}
        </Link>
      }
    >
      <NewBreweryForm />
    </AuthCard>
  );
}
