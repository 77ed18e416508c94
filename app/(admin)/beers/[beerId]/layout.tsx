import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadBeer } from '#components/beers/load-beer.ts';

interface Props {
  params: Promise<{ beerId: string }>;
  children: ReactNode;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadBeer((await params).beerId)).name };
}

// Checked above the loading state, so that a 404 is sent as one.
export default async function BeerLayout({ params, children }: Props): Promise<ReactNode> {
  await loadBeer((await params).beerId);
  return children;
}
