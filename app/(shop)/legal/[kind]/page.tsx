import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { GuideArticle } from '#components/help/guide-article.tsx';
import { loadLegal } from '#components/legal/load-legal.ts';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { LEGAL_TITLES } from '#lib/accounts/legal-titles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { getLegalDocument, legalKind, type LegalDocument } from '#lib/legal/documents.ts';

interface Props {
  params: Promise<{ kind: string }>;
  searchParams: Promise<SearchParams>;
}

async function kindOf({ params }: Props): Promise<LegalDocument['kind']> {
  return legalKind.safeParse((await params).kind).data ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: LEGAL_TITLES[await kindOf(props)] };
}

export default async function LegalPage(props: Props): Promise<ReactNode> {
  const kind = await kindOf(props);
  const title = LEGAL_TITLES[kind];
  const inForce = (await loadLegal()).find((one) => one.kind === kind);
  if (!inForce)
    return <PageHeader title={title} description="The operator of this site has not published this page." />;
  const { document } = await load(getLegalDocument, {
    ...inputFromUrl(getLegalDocument, await props.searchParams),
    kind,
  });
  const { version, publishedAt, body } = document;
  const description = (
    <>
      Version {version}, published on {formatDate(publishedAt)}.{' '}
      {version > 1 && (
        <Link href={`/legal/${kind}?version=${version - 1}`} className="link">
          See version {version - 1}
        </Link>
      )}
    </>
  );
  return (
    <article className="mx-auto max-w-2xl">
      <PageHeader title={title} description={description} />
      {version < inForce.version && (
        <Notice tone="warning" className="mb-6">
          This has been replaced by{' '}
          <Link href={`/legal/${kind}`} className="link">
            version {inForce.version}
          </Link>
          .
        </Notice>
      )}
      {/* An address is typed as separate lines, which Markdown would run together. */}
      <div className={kind === 'contact' ? '[&_p]:whitespace-pre-line' : undefined}>
        <GuideArticle body={body} />
      </div>
    </article>
  );
}
