import type { ReactNode } from 'react';
import { Logo } from '#components/brand/logo.tsx';
import { Link } from '#components/ui/link.tsx';
import { FIRST_ORDER, type Topic, topicHref } from './topics.ts';

interface PageProps {
  topics: Topic[];
  /** This is the slug of the topic being shown. The overview has none. */
  current?: string;
  children: ReactNode;
}

const LINK =
  'block rounded-md px-2.5 py-1.5 text-sm text-muted hover:bg-sunken hover:text-ink aria-[current=page]:bg-accent-soft aria-[current=page]:font-medium aria-[current=page]:text-accent-ink lg:py-1';

function TopicLinks({ topics, current }: Omit<PageProps, 'children'>): ReactNode {
  const linkTo = ({ slug, title }: Pick<Topic, 'slug' | 'title'>): ReactNode => (
    <Link key={slug} href={topicHref(slug)} aria-current={slug === current ? 'page' : undefined} className={LINK}>
      {title}
    </Link>
  );
  return (
    <nav aria-label="API topics">
      <Link href="/docs/api" aria-current={current ? undefined : 'page'} className={LINK}>
        Overview
      </Link>
      {linkTo(FIRST_ORDER)}
      <Link href="/docs/graphql" aria-current={current === 'graphql' ? 'page' : undefined} className={LINK}>
        GraphQL explorer
      </Link>
      {[...Map.groupBy(topics, ({ section }) => section)].map(([section, group]) => (
        <div key={section} className="mt-4">
          <p className="mb-1 px-2.5 text-xs font-semibold">{section}</p>
          {group.map(linkTo)}
        </div>
      ))}
    </nav>
  );
}

export function ReferencePage({ children, ...links }: PageProps): ReactNode {
  return (
    <>
      <header className="sticky top-0 z-10 border-b bg-canvas">
        <div className="mx-auto flex h-14 max-w-7xl items-center gap-3 px-4 sm:px-8">
          <Link href="/" className="flex">
            <Logo />
          </Link>
          <span className="border-l pl-3 text-sm font-medium text-muted">API</span>
          <a href="/api/openapi.json" download className="ml-auto link py-2 text-sm">
            OpenAPI document
          </a>
        </div>
      </header>
      <div className="mx-auto flex max-w-7xl items-start gap-10 px-4 sm:px-8">
        <div className="sticky top-14 -ml-2.5 max-h-[calc(100dvh-3.5rem)] w-48 shrink-0 overflow-y-auto px-1 py-8 max-lg:hidden">
          <TopicLinks {...links} />
        </div>
        <main id="main" className="min-w-0 flex-1 py-6 lg:py-8">
          <details key={links.current} className="mb-6 rounded-xl border bg-surface lg:hidden">
            <summary className="cursor-pointer px-4 py-3 text-sm font-medium">Topics</summary>
            <div className="border-t p-2">
              <TopicLinks {...links} />
            </div>
          </details>
          {children}
        </main>
      </div>
    </>
  );
}
