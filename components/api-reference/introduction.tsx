import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import type { OpenApi } from '#lib/api/openapi-types.ts';
import { ErrorCodes } from './error-codes.tsx';
import { Fields } from './fields.tsx';
import { Prose } from './prose.tsx';
import { ShellExample } from './shell-example.tsx';
import { FIRST_ORDER, topicHref } from './topics.ts';

const BASICS = {
  Tokens:
    'Send `Authorization: Bearer …`. `POST /auth/register` and `/auth/login` give an access token that lasts an hour, and a refresh token. For a brewery’s own program, make an API token in Settings: it lasts until revoked, but cannot buy.',
  Teams: 'A brewery is a team, and most of its routes take `teamId`. `GET /me` lists yours. Buying needs no team.',
  Values:
    'Money is integer pence, in fields named `…Minor`, and `…Bps` is hundredths of a percent. Times are ISO 8601 in UTC, and ids are UUIDs.',
  Lists:
    'They take `page` and `pageSize`, and give `{page, pageSize, total, pages, results}`. One record comes wrapped in its name, such as `{order}`.',
  Changes: 'New routes, fields and values of a field can appear in any release, so ignore what you do not know.',
};

export function Introduction({ baseUrl, components }: { baseUrl: string } & Pick<OpenApi, 'components'>): ReactNode {
  const error = components.responses.Error?.content['application/json']?.schema ?? {};
  return (
    <div className="mb-10 grid grid-cols-1 items-start gap-8 xl:grid-cols-2">
      <dl className="space-y-5 text-sm">
        {Object.entries(BASICS).map(([term, text]) => (
          <div key={term}>
            <dt className="font-semibold">{term}</dt>
            <dd className="mt-1 leading-6 text-muted">
              <Prose text={text} />
            </dd>
          </div>
        ))}
        <div>
          <dt className="font-semibold">Errors</dt>
          <dd className="mt-1 leading-6 text-muted">
            <Prose text="Branch on `code` and show `message`. After a 429 or a 503, wait the seconds in `Retry-After`, if it is there." />
          </dd>
        </div>
      </dl>
      <div className="space-y-5">
        <ShellExample label="A first request" command={`curl "${baseUrl}/public/beers?pageSize=3"`} />
        <p className="text-sm text-muted">
          <Link href={topicHref(FIRST_ORDER.slug)} className="link">
            {FIRST_ORDER.title}
          </Link>{' '}
          goes on to register, pay, accept and refund.
        </p>
        <div>
          <h2 className="mb-2 text-sm font-semibold">The body of every error</h2>
          <Fields schema={error} named={components.schemas} side="reply" />
        </div>
        <ErrorCodes />
      </div>
    </div>
  );
}
