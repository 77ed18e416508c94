import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';
import { queryHref, type SearchParams } from '#components/ui/query-href.ts';
import { formatDateTime } from '#lib/core/format.ts';
import type { listOutbox } from '#lib/core/mail/list-outbox.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import { MailBody } from './mail-body.tsx';

type Mail = OutputOf<typeof listOutbox>['results'][number];

function Letter({ mail }: { mail: Mail }): ReactNode {
  return (
    <article aria-label={mail.subject}>
      <header className="border-b p-5">
        <h2 className="font-semibold">{mail.subject}</h2>
        <p className="mt-0.5 text-sm text-muted">
          To {mail.to} · {formatDateTime(mail.createdAt)}
        </p>
        {mail.replyTo && <p className="text-sm text-muted">Replies go to {mail.replyTo.address}</p>}
      </header>
      <MailBody mail={mail} mailId={mail.id} className="max-w-xl p-5 sm:p-8" />
    </article>
  );
}

/** Side by side on a wide screen. A phone shows the list, or the email that `?mail=` names. */
export function MailReader({ mails, searchParams }: { mails: Mail[]; searchParams: SearchParams }): ReactNode {
  const chosen = mails.find(({ id }) => id === searchParams.mail);
  const shown = chosen ?? mails[0];
  const hrefOf = (mail: string | null): string =>
    queryHref('/outbox', searchParams, { mail, page: searchParams.page?.toString() });
  return (
    <Card flush className="md:grid md:h-[max(28rem,100dvh-20rem)] md:grid-cols-[22rem_minmax(0,1fr)]">
      <ul aria-label="Emails" className={cn('divide-y overflow-y-auto md:border-r', chosen && 'max-md:hidden')}>
        {mails.map((mail) => (
          <li key={mail.id}>
            <Link
              href={hrefOf(mail.id)}
              aria-current={mail === shown || undefined}
              className={cn(
                'block px-4 py-3 text-sm -outline-offset-2',
                mail === shown ? 'md:bg-accent-soft' : 'hover:bg-sunken',
              )}
            >
              <span className="flex justify-between gap-3 text-xs text-muted">
                <span className="truncate">{mail.to}</span>{' '}
                <span className="shrink-0">{formatDateTime(mail.createdAt)}</span>
              </span>{' '}
              <span className="mt-0.5 line-clamp-2 font-medium">{mail.subject}</span>
            </Link>
          </li>
        ))}
      </ul>
      <div className={cn('overflow-y-auto', !chosen && 'max-md:hidden')}>
        <Link
          href={hrefOf(null)}
          className="flex min-h-11 items-center gap-1.5 border-b px-5 text-sm text-muted md:hidden"
        >
          <ArrowLeft aria-hidden className="size-4" />
          All emails
        </Link>
        {shown && <Letter mail={shown} />}
      </div>
    </Card>
  );
}
