import { Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '#components/ui/button.tsx';
import { cn } from '#components/ui/cn.ts';
import type { MailContent } from '#lib/core/mail/content.ts';
import { MailSections } from './mail-sections.tsx';

interface MailBodyProps {
  mail: Omit<MailContent, 'attachments'> & { attachments?: { name: string }[] };
  /** Given for an email in the outbox. Without it this is a preview, whose links lead nowhere. */
  mailId?: string;
  className?: string;
}

function Letterhead({ name, colour, logoHash }: NonNullable<MailContent['letterhead']>): ReactNode {
  return (
    <div
      style={{ borderTopColor: colour }}
      className="rounded-lg border border-t-6 bg-white px-5 py-4 text-xl font-bold text-black"
    >
      {logoHash ? <img src={`/api/images/${logoHash}.jpg`} alt={name} className="h-16 object-contain" /> : name}
    </div>
  );
}

export function MailBody({ mail, mailId, className }: MailBodyProps): ReactNode {
  const { heading, paragraphs, rows, closing, action, secondAction, attachments, footer } = mail;
  const hrefOf = (path: string): string | undefined => (mailId ? path : undefined);
  return (
    <div className={cn('space-y-4 wrap-anywhere', className)}>
      {mail.letterhead && <Letterhead {...mail.letterhead} />}
      <h3 className="text-[1.25em] font-semibold tracking-tight">{heading}</h3>
      {paragraphs.map((paragraph, index) => (
        <p key={index} className="whitespace-pre-line">
          {paragraph}
        </p>
      ))}
      {mail.sections && <MailSections sections={mail.sections} />}
      {rows && (
        <dl className="divide-y border-y text-sm">
          {rows.map(({ label, value }, index) => (
            <div key={index} className="flex justify-between gap-6 py-2">
              <dt className="text-muted">{label}</dt>
              <dd className="text-right wrap-normal tabular-nums">{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {closing && <p className="whitespace-pre-line">{closing}</p>}
      {secondAction && (
        <a href={hrefOf(secondAction.path)} className="block w-fit link">
          {secondAction.label}
        </a>
      )}
      {action && (
        <a href={hrefOf(action.path)} className={cn(buttonClass(), !mailId && 'pointer-events-none')}>
          {action.label}
        </a>
      )}
      {attachments?.map(({ name }, index) => (
        <a
          key={name}
          href={hrefOf(`/api/outbox/${mailId}/attachment?index=${index}`)}
          className={cn('flex w-fit items-center gap-1.5 text-sm', mailId ? 'link' : 'text-muted')}
        >
          <Paperclip aria-hidden className="size-4" />
          {name}
        </a>
      ))}
      {footer && <p className="border-t pt-4 text-sm whitespace-pre-line text-muted">{footer}</p>}
      {mail.unsubscribe && (
        <a href={hrefOf(mail.unsubscribe.path)} className="block w-fit text-sm text-muted underline">
          Unsubscribe
        </a>
      )}
    </div>
  );
}
