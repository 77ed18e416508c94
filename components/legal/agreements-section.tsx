import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { LEGAL_TITLES } from '#lib/accounts/legal-titles.ts';
import { formatDate } from '#lib/core/format.ts';
import type { Agreement } from '#lib/legal/list-agreements.ts';

const OCCASIONS = { register: 'At sign-up', checkout: 'At checkout' };

export function AgreementsSection({ agreements, split }: { agreements: Agreement[]; split?: boolean }): ReactNode {
  if (agreements.length === 0) return null;
  return (
    <Section split={split} title="Terms agreed to" description="The first sign-up or checkout under each version.">
      <Card flush>
        <ul className="divide-y">
          {agreements.map(({ kind, version, occasion, wasNamed, agreedAt }) => (
            <li
              key={[kind, version, occasion, wasNamed].join()}
              className="flex flex-wrap justify-between gap-x-4 px-5 py-3 text-sm"
            >
              <Link href={`/legal/${kind}?version=${version}`} className="link">
                {LEGAL_TITLES[kind]}, version {version}
              </Link>
              <span className="text-muted">
                {OCCASIONS[occasion]}, {formatDate(agreedAt)}
                {!wasNamed && ' (in force, but not known to have been shown)'}
              </span>
            </li>
          ))}
        </ul>
      </Card>
    </Section>
  );
}
