import type { ReactNode } from 'react';
import type { MailSection } from '#lib/core/mail/content.ts';

export function MailSections({ sections }: { sections: MailSection[] }): ReactNode {
  return sections.map(({ title, items }) => (
    <div key={title}>
      <h4 className="pb-1.5 font-semibold">{title}</h4>
      {items.map(({ name, detail, rows }, index) => (
        <div key={index} className="border-t py-2 text-sm">
          <p>
            <span className="font-semibold">{name}</span> <span className="text-muted">{detail}</span>
          </p>
          {rows.map(({ label, remark, value }, place) => (
            <p key={place} className="mt-0.5 flex justify-between gap-4">
              <span>
                {label} <span className="text-xs text-muted">{remark}</span>
              </span>
              <span className="shrink-0 tabular-nums">{value}</span>
            </p>
          ))}
        </div>
      ))}
    </div>
  ));
}
