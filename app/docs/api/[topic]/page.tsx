import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { apiBaseUrl } from '#components/api-reference/base-url.ts';
import { EndpointList } from '#components/api-reference/endpoint-list.tsx';
import { EndpointSection } from '#components/api-reference/endpoint-section.tsx';
import { ReferencePage } from '#components/api-reference/reference-page.tsx';
import { readReference, type Topic } from '#components/api-reference/topics.ts';
import { PageHeader } from '#components/ui/page-header.tsx';

interface TopicProps {
  params: Promise<{ topic: string }>;
}

async function findTopic({ params }: TopicProps): Promise<Topic> {
  const [{ topic }, { topics }] = await Promise.all([params, readReference()]);
  return topics.find(({ slug }) => slug === topic) ?? notFound();
}

export async function generateMetadata(props: TopicProps): Promise<Metadata> {
  return { title: `${(await findTopic(props)).title} · API reference` };
}

export default async function ApiTopicPage(props: TopicProps): Promise<ReactNode> {
  const [topic, { topics, components }, baseUrl] = await Promise.all([findTopic(props), readReference(), apiBaseUrl()]);
  return (
    <ReferencePage topics={topics} current={topic.slug}>
      <PageHeader
        title={topic.title}
        description="In the examples, set TOKEN in your shell, and replace the other names in capitals with your own values."
      />
      {topic.endpoints.length > 1 && (
        <div className="mb-10">
          <EndpointList topic={topic} />
        </div>
      )}
      {topic.endpoints.map((endpoint) => (
        <EndpointSection key={endpoint.operationId} endpoint={endpoint} baseUrl={baseUrl} named={components.schemas} />
      ))}
    </ReferencePage>
  );
}
