import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { apiBaseUrl } from '#components/api-reference/base-url.ts';
import { Prose } from '#components/api-reference/prose.tsx';
import { ReferencePage } from '#components/api-reference/reference-page.tsx';
import { readReference } from '#components/api-reference/topics.ts';
import { Console } from '#components/graphql-explorer/console.tsx';
import { examplesFor } from '#components/graphql-explorer/examples.ts';
import { findRootField, starterFor } from '#components/graphql-explorer/find-in-schema.ts';
import { SchemaBrowser } from '#components/graphql-explorer/schema-browser.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { currentActor, type SearchParams } from '#lib/api/pages.ts';
import { config } from '#lib/core/config.ts';

export const metadata: Metadata = { title: 'GraphQL explorer' };

export default async function GraphqlPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [searchParams, actor, baseUrl, { topics }] = await Promise.all([
    props.searchParams,
    currentActor(),
    apiBaseUrl(),
    readReference(),
  ]);
  const param = (name: string): string => [searchParams[name]].flat()[0] ?? '';
  const teamId = actor?.teams[0]?.id;
  const examples = examplesFor({ teamId, isDemo: config().mode === 'demo' });
  const opened = findRootField(param('example'));
  if (opened) examples.push(starterFor(opened, teamId));
  const example = examples.find(({ slug }) => slug === param('example')) ?? examples[0];

  return (
    <ReferencePage topics={topics} current="graphql">
      <PageHeader
        title="GraphQL explorer"
        description={`Every operation but files and streams is also a query or a mutation at ${baseUrl}/graphql.`}
      />
      <QuerySelect
        param="example"
        label="Example"
        defaultValue={examples[0].slug}
        options={examples.map(({ slug, title }) => ({ value: slug, label: title }))}
        className="md:w-88"
      />
      <Prose text={example.text} className="mt-2 mb-5 text-sm leading-6 text-muted" />
      <Console example={example} signedInAs={actor?.name} />
      <SchemaBrowser
        search={param('search')}
        show={param('show')}
        hrefWith={(changes) => queryHref('/docs/graphql', searchParams, changes)}
      />
    </ReferencePage>
  );
}
