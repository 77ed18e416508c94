import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { apiBaseUrl } from '#components/api-reference/base-url.ts';
import { firstOrderSteps } from '#components/api-reference/first-order-steps.ts';
import { Prose } from '#components/api-reference/prose.tsx';
import { ReferencePage } from '#components/api-reference/reference-page.tsx';
import { ShellExample } from '#components/api-reference/shell-example.tsx';
import { FIRST_ORDER, readReference } from '#components/api-reference/topics.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { config } from '#lib/core/config.ts';

export const metadata: Metadata = { title: `${FIRST_ORDER.title} · API reference` };

export default async function FirstOrderPage(): Promise<ReactNode> {
  const [{ topics }, baseUrl] = await Promise.all([readReference(), apiBaseUrl()]);
  const { mode, stripe } = config();
  const demo = { hasAccounts: mode === 'demo', isStandIn: Boolean(stripe?.standIn) };
  const caution = demo.hasAccounts
    ? ''
    : ' The order is real, so put your own details and brewery in place of the capitals.';
  return (
    <ReferencePage topics={topics} current={FIRST_ORDER.slug}>
      <PageHeader
        title={FIRST_ORDER.title}
        description={`From a new account to a refund. Run the steps in turn in one shell, with curl 7.82 or later and jq.${caution}`}
      />
      <ol>
        {firstOrderSteps(new URL(baseUrl).origin, demo).map(({ title, text, command }, index) => (
          <li key={title} className="grid grid-cols-1 items-start gap-x-8 gap-y-3 border-t py-6 xl:grid-cols-3">
            <div>
              <h2 className="font-semibold">
                {index + 1}. {title}
              </h2>
              <Prose text={text} className="mt-1 text-sm leading-6 text-muted" />
            </div>
            <div className="xl:col-span-2">{command && <ShellExample label={title} command={command} />}</div>
          </li>
        ))}
      </ol>
    </ReferencePage>
  );
}
