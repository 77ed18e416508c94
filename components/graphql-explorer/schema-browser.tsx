import { getNamedType, isEnumType, isScalarType, type GraphQLNamedType, type GraphQLType } from 'graphql';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Prose } from '#components/api-reference/prose.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { findRootField, findType, searchSchema, summaryOf, type RootField } from './find-in-schema.ts';

/** The explorer's address, with these parameters changed. */
type HrefWith = (changes: Record<string, string>) => string;

interface Member {
  name: string;
  description?: string | null;
  type?: GraphQLType;
  args?: readonly Member[];
}

const showHref = (hrefWith: HrefWith, show: string): string => `${hrefWith({ show })}#shown`;

function TypeLink({ type, hrefWith }: { type: GraphQLType; hrefWith: HrefWith }): ReactNode {
  return (
    <Link href={showHref(hrefWith, getNamedType(type).name)} className="inline-block link py-1 font-mono wrap-anywhere">
      {String(type)}
    </Link>
  );
}

function Description({ text }: { text: string | null | undefined }): ReactNode {
  return text?.split('\n\n').map((paragraph) => <Prose key={paragraph} text={paragraph} className="mt-1 text-muted" />);
}

function Members({ members, hrefWith }: { members: readonly Member[]; hrefWith: HrefWith }): ReactNode {
  return (
    <ul className="mt-2 divide-y border-t">
      {members.map(({ name, type, description, args = [] }) => (
        <li key={name} className="py-2">
          <span className="mr-2 font-mono font-medium wrap-anywhere">{name}</span>
          {type && <TypeLink type={type} hrefWith={hrefWith} />}
          <Description text={description} />
          {args.length > 0 && (
            <details className="mt-1">
              <summary className="cursor-pointer py-1 text-muted">Arguments</summary>
              <div className="pl-4">
                <Members members={args} hrefWith={hrefWith} />
              </div>
            </details>
          )}
        </li>
      ))}
    </ul>
  );
}

function FieldDetail({ root: { field }, hrefWith }: { root: RootField; hrefWith: HrefWith }): ReactNode {
  return (
    <>
      <Description text={field.description} />
      <div className="my-3 flex flex-wrap items-center justify-between gap-3">
        <p>
          Gives <TypeLink type={field.type} hrefWith={hrefWith} />
        </p>
        <ButtonLink variant="secondary" size="sm" href={`${hrefWith({ example: field.name })}#main`}>
          Open in the editor
        </ButtonLink>
      </div>
      {field.args.length > 0 && <Members members={field.args} hrefWith={hrefWith} />}
    </>
  );
}

function TypeDetail({ type, hrefWith }: { type: GraphQLNamedType; hrefWith: HrefWith }): ReactNode {
  const members = isEnumType(type) ? type.getValues() : 'getFields' in type ? Object.values(type.getFields()) : [];
  return (
    <>
      <Description text={type.description} />
      {!isScalarType(type) && <Members members={members} hrefWith={hrefWith} />}
    </>
  );
}

interface SchemaBrowserProps {
  search: string;
  /** The name of a query, a mutation or a type. */
  show: string;
  hrefWith: HrefWith;
}

/** This is rendered on the server, so the browser loads neither the schema nor a GraphQL library. */
export function SchemaBrowser({ search, show, hrefWith }: SchemaBrowserProps): ReactNode {
  const { fields, types } = searchSchema(search);
  const [root, type] = [findRootField(show), findType(show)];
  const rows = [
    ...fields.map((one) => ({ name: one.field.name, kind: one.kind, summary: summaryOf(one) })),
    ...types.map(({ name }) => ({ name, kind: 'type', summary: '' })),
  ];
  return (
    <section aria-labelledby="schema" className="mt-10">
      <h2 id="schema" className="mb-3 text-lg font-semibold tracking-tight">
        Schema
      </h2>
      <div className="grid grid-cols-1 items-start gap-4 text-sm md:grid-cols-2">
        <div>
          <SearchBox label="Search the schema" param="search" className="mb-3" />
          {rows.length === 0 ? (
            <EmptyState icon={<SearchX />} title="Nothing matches" description="Try one word, such as refund." />
          ) : (
            <Card flush>
              <ul aria-label="Queries, mutations and types" className="max-h-96 divide-y overflow-y-auto md:max-h-160">
                {rows.map(({ name, kind, summary }) => (
                  <li key={name}>
                    <Link
                      href={showHref(hrefWith, name)}
                      aria-current={name === show || undefined}
                      className="block px-4 py-2.5 -outline-offset-2 hover:bg-sunken aria-[current]:bg-sunken"
                    >
                      <span className="flex items-baseline justify-between gap-3">
                        <span className="font-mono font-medium wrap-anywhere">{name}</span>{' '}
                        <Badge tone={kind === 'mutation' ? 'accent' : 'neutral'}>{kind}</Badge>
                      </span>{' '}
                      <Prose text={summary} className="text-muted" />
                    </Link>
                  </li>
                ))}
              </ul>
            </Card>
          )}
        </div>
        <Card id="shown" className="scroll-mt-20">
          {root || type ? (
            <h3 className="font-mono text-base font-semibold wrap-anywhere">{show}</h3>
          ) : (
            <p className="text-muted">Choose a query or a mutation to see what it takes and gives.</p>
          )}
          {root && <FieldDetail root={root} hrefWith={hrefWith} />}
          {type && <TypeDetail type={type} hrefWith={hrefWith} />}
        </Card>
      </div>
    </section>
  );
}
