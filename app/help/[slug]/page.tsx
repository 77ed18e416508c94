import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { GuideArticle } from '#components/help/guide-article.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { readGuide } from '#lib/assistant/help/guide.ts';

interface Props {
  params: Promise<{ slug: string }>;
}

const pageCalled = cache(async (slug: string) => (await readGuide()).find((page) => page.slug === slug) ?? notFound());

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { slug, title, summary } = await pageCalled((await params).slug);
  return publicMetadata({ title, description: summary, path: `/help/${slug}` });
}

export default async function GuidePage({ params }: Props): Promise<ReactNode> {
  const { title, body } = await pageCalled((await params).slug);
  return (
    <article>
      <PageHeader title={title} back={{ href: '/help', label: 'Help' }} />
      <GuideArticle body={body} />
    </article>
  );
}
