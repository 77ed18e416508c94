import { redirect } from 'next/navigation';
import { landingPath } from '#components/account/landing.ts';
import { currentActor } from '#lib/api/pages.ts';

export default async function HomePage(): Promise<never> {
  const actor = await currentActor();
  redirect(actor?.needsTwoStep ? '/account' : landingPath(actor?.teams ?? []));
}
