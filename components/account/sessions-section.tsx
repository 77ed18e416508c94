import { userAgentFromString } from 'next/server';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { listSessions, type SignInSession } from '#lib/accounts/manage-sessions.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate, formatDateTime } from '#lib/core/format.ts';
import { EndOtherSessionsButton, EndSessionButton } from './session-buttons.tsx';

function deviceOf(userAgent: string | null): string {
  if (!userAgent) return 'Unknown device';
  const { browser, os } = userAgentFromString(userAgent);
  return browser.name ? [browser.name, os.name].filter(Boolean).join(' on ') : `A program (${userAgent.slice(0, 40)})`;
}

function SessionRow({ id, userAgent, isCurrent, createdAt, lastUsedAt }: SignInSession): ReactNode {
  const device = deviceOf(userAgent);
  return (
    <li className="flex items-center justify-between gap-3 px-5 py-3 text-sm">
      <div className="min-w-0">
        <p className="font-medium wrap-anywhere">{device}</p>
        <p className="text-muted">
          Since {formatDate(createdAt)} · last used {formatDateTime(lastUsedAt)}
        </p>
      </div>
      {isCurrent ? (
        <Badge tone="success" className="shrink-0">
          This device
        </Badge>
      ) : (
        <EndSessionButton sessionId={id} device={device} />
      )}
    </li>
  );
}

export async function SessionsSection({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const { results, ...paging } = await load(listSessions, {
    pageSize: 10,
    ...inputFromUrl(listSessions, searchParams),
  });
  return (
    <Section
      split
      title="Where you are signed in"
      description="If you do not know one, end it and change your password."
    >
      <Card flush>
        <ul className="divide-y">
          {results.map((session) => (
            <SessionRow key={session.id} {...session} />
          ))}
        </ul>
        {paging.total > 1 && (
          <div className="flex border-t px-5 py-3 sm:justify-end">
            <EndOtherSessionsButton />
          </div>
        )}
      </Card>
      {paging.pages > 1 && <Pagination {...paging} pathname="/account" searchParams={searchParams} />}
    </Section>
  );
}
