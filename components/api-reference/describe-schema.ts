import { type NamedSchemas, type Schema, type Variant, variantsOf } from '#lib/api/openapi-types.ts';

const count = (value: number): string => value.toLocaleString('en-GB');

/** Names a schema's type, such as "array of Order" or "string or null". */
export function typeLabel(schema: Schema, named: NamedSchemas): string {
  const labels = variantsOf(schema, named).map(({ name, type, format, items }) => {
    if (type === 'array') return items ? `array of ${typeLabel(items, named)}` : type;
    return (type === 'object' && name) || (format === 'binary' ? 'file' : format) || type || 'any';
  });
  return [...new Set(labels)].join(' or ');
}

/** Finds the object schemas in a value, which may be an object itself, or a list or map of them. */
export function objectsIn(schema: Schema, named: NamedSchemas): Variant[] {
  return variantsOf(schema, named).flatMap((variant) => {
    if (variant.properties) return Object.keys(variant.properties).length > 0 ? [variant] : [];
    const inner = variant.items ?? variant.additionalProperties;
    return typeof inner === 'object' ? objectsIn(inner, named) : [];
  });
}

export function valuesOf(schema: Schema, named: NamedSchemas): unknown[] {
  return variantsOf(schema, named).flatMap(
    ({ enum: values, items }) => values ?? (items ? valuesOf(items, named) : []),
  );
}

function range(least: number | undefined, most: number | undefined, unit: string): string | false {
  if (most === undefined) return Boolean(least) && `At least ${count(least ?? 0)}${unit}.`;
  return least === undefined ? `At most ${count(most)}${unit}.` : `${count(least)} to ${count(most)}${unit}.`;
}

/** Writes a field's description, limits and default as sentences. */
export function notesOn(schema: Schema, named: NamedSchemas): string {
  const notes = variantsOf(schema, named).flatMap((variant) => [
    variant.description?.replace(/\.?$/, '.'),
    range(variant.minimum, variant.maximum, ''),
    range(variant.minLength, variant.maxLength, ' characters'),
    range(variant.minItems, variant.maxItems, ' in the list'),
    variant.default !== undefined && `Defaults to ${JSON.stringify(variant.default)}.`,
  ]);
  return [...new Set(notes.filter(Boolean))].join(' ');
}
