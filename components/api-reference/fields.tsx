import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NamedSchemas, Schema } from '#lib/api/openapi-types.ts';
import { notesOn, objectsIn, typeLabel, valuesOf } from './describe-schema.ts';
import { Prose } from './prose.tsx';

interface FieldsProps {
  schema: Schema;
  named: NamedSchemas;
  /** A request marks what must be sent, and a reply what may be missing. */
  side: 'request' | 'reply';
  /** These are the named objects that enclose this one. They stop a recursive schema from being drawn for ever. */
  inside?: (string | undefined)[];
}

function Field({ name, required, ...props }: FieldsProps & { name: string; required: boolean }): ReactNode {
  const { schema, named, side, inside = [] } = props;
  const notes = notesOn(schema, named);
  const values = valuesOf(schema, named);
  const opens = objectsIn(schema, named).some((object) => !object.name || !inside.includes(object.name));
  const heading = (
    <>
      <code className="font-mono font-semibold wrap-anywhere">{name}</code>
      <span className="text-xs text-muted">{typeLabel(schema, named)}</span>
      {side === 'request' && required && <span className="text-xs font-medium text-accent-ink">required</span>}
      {side === 'reply' && !required && <span className="text-xs text-muted italic">not always sent</span>}
    </>
  );
  return (
    <li className="px-3 py-2">
      {opens ? (
        <details className="open:[&>summary>svg]:rotate-90">
          <summary className="flex min-h-6 cursor-pointer list-none flex-wrap items-baseline gap-x-2">
            {heading}
            <ChevronRight aria-hidden className="ml-auto size-4 self-center text-muted" />
          </summary>
          <div className="mt-2 mb-1">
            <Fields {...props} />
          </div>
        </details>
      ) : (
        <p className="flex flex-wrap items-baseline gap-x-2">{heading}</p>
      )}
      {notes && <Prose text={notes} className="mt-0.5 text-muted" />}
      {values.length > 0 && <Prose text={values.map((value) => `\`${value}\``).join(' ')} className="mt-1" />}
    </li>
  );
}

export function Fields({ schema, named, side, inside = [] }: FieldsProps): ReactNode {
  return objectsIn(schema, named).map(({ name, properties = {}, required = [] }, index) => (
    <div key={index}>
      {index > 0 && <p className="py-1.5 text-xs font-medium text-muted">or</p>}
      <ul className="divide-y rounded-lg border bg-surface text-sm">
        {Object.entries(properties).map(([field, value]) => (
          <Field
            key={field}
            name={field}
            required={required.includes(field)}
            {...{ schema: value, named, side, inside: [...inside, name] }}
          />
        ))}
      </ul>
    </div>
  ));
}
