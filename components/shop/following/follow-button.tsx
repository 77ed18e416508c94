import { Check, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadFollows } from '#components/shop/loaders.ts';
import { ChoiceToggle } from './choice-toggle.tsx';

export async function FollowButton({ slug, name }: { slug: string; name: string }): Promise<ReactNode> {
  const isOn = (await loadFollows())?.some((team) => team.slug === slug) ?? null;
  return (
    <ChoiceToggle
      subject={{ slug }}
      isOn={isOn}
      promise={`You follow ${name}. Its new beers show in the shop, and it can email you its list.`}
    >
      {isOn ? <Check aria-hidden /> : <Plus aria-hidden />}
      {isOn ? 'Following' : 'Follow'}
      <span className="sr-only"> {name}</span>
    </ChoiceToggle>
  );
}
