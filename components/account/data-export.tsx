import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';

function DataExport({ title, href, children }: { title: string; href: string; children: ReactNode }): ReactNode {
  return (
    <Section split title={title} description="One JSON file, to keep or to take elsewhere.">
      <Card className="flex flex-wrap items-center gap-3">
        <p className="grow basis-64 text-sm text-muted">{children}</p>
        <a href={href} download className={buttonClass({ variant: 'secondary' })}>
          <Download aria-hidden />
          Download the data
        </a>
      </Card>
    </Section>
  );
}

export function AccountExport(): ReactNode {
  return (
    <DataExport title="Your data" href="/api/me/export">
      Your details, addresses, orders, invoices and chats with the assistant.
    </DataExport>
  );
}

export function TeamExport({ teamId }: { teamId: string }): ReactNode {
  return (
    <DataExport title="Export everything" href={`/api/teams/${teamId}/export`}>
      Beers, photos, stock, clients, orders, invoices, the ledger and the audit log. It holds your clients’ details, so
      keep it safe.
    </DataExport>
  );
}
