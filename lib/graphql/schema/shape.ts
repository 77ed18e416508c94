import { z } from 'zod';
import { listFields } from '#lib/core/paging.ts';
import * as prismaEnums from '#prisma/client/enums.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

export type Side = 'input' | 'output';

interface Field {
  shape: Shape;
  optional: boolean;
}

interface Common {
  /** The `id` of its zod schema, or the name of its Prisma enum. */
  name?: string;
  description?: string;
  nullable?: boolean;
  default?: unknown;
}

/** A zod schema, reduced to what GraphQL can say. `json` stands for whatever it cannot. */
export type Shape = Common &
  (
    | { kind: 'object'; fields: Record<string, Field> }
    | { kind: 'list'; item: Shape }
    | { kind: 'enum'; values: string[] }
    | { kind: 'string'; format?: string }
    | { kind: 'integer'; maximum?: number }
    | { kind: 'number' | 'boolean' | 'null' | 'json' }
  );

export type ObjectShape = Shape & { kind: 'object' };

// These go by identity, not by values, so that a new enum with the same values renames nothing.
const ENUM_NAMES = new Map<unknown, string>([
  ...Object.entries(prismaEnums).map(([name, entries]) => [entries, name] as const),
  [listFields.direction.unwrap().def.entries, 'SortDirection'],
]);

export const isGraphqlName = (text: string): boolean => /^(?!__)[A-Za-z_]\w*$/.test(text);

/** A union becomes one shape. Of objects, that has every member's fields, and those that some lack are optional. */
function union(members: Shape[]): Shape {
  const nullable = members.some((one) => one.nullable || one.kind === 'null');
  const shapes = members.filter((one) => one.kind !== 'null');
  const [first] = shapes;
  if (!first) return { kind: 'null' };
  if (shapes.every((one) => JSON.stringify(one) === JSON.stringify(first))) return { ...first, nullable };
  if (shapes.every((one) => one.kind === 'enum'))
    return { kind: 'enum', values: [...new Set(shapes.flatMap((one) => one.values))], nullable };
  if (shapes.every((one) => one.kind === 'list'))
    return { kind: 'list', item: union(shapes.map((one) => one.item)), nullable };
  if (shapes.every((one) => one.kind === 'object')) {
    const alike = Map.groupBy(
      shapes.flatMap((one) => Object.entries(one.fields)),
      ([key]) => key,
    );
    const fields = [...alike].map(([key, entries]): [string, Field] => {
      const optional = entries.length < shapes.length || entries.some(([, field]) => field.optional);
      return [key, { shape: union(entries.map(([, field]) => field.shape)), optional }];
    });
    return { kind: 'object', fields: Object.fromEntries(fields), nullable };
  }
  const areAll = (...kinds: Shape['kind'][]): boolean => shapes.every((one) => kinds.includes(one.kind));
  if (areAll('string', 'enum')) return { kind: 'string', nullable };
  const kind = (['boolean', 'integer'] as const).find((one) => areAll(one));
  return { kind: kind ?? (areAll('integer', 'number') ? 'number' : 'json'), nullable };
}

function intersection(members: Shape[]): Shape {
  if (!members.every((one) => one.kind === 'object')) return { kind: 'json' };
  return { kind: 'object', fields: Object.assign({}, ...members.map((one) => one.fields)) };
}

function ofValue(value: unknown): Shape {
  if (value === null) return { kind: 'null' };
  if (typeof value === 'string') return { kind: 'enum', values: [value] };
  return { kind: typeof value === 'boolean' ? 'boolean' : Number.isInteger(value) ? 'integer' : 'number' };
}

type Reduce = (schema: unknown) => Shape;

function ofObject({ properties = {}, required = [], additionalProperties }: JsonSchema, reduce: Reduce): Shape {
  const keys = Object.keys(properties);
  if (additionalProperties || keys.length === 0 || !keys.every(isGraphqlName)) return { kind: 'json' };
  const fields = keys.map((key) => [key, { shape: reduce(properties[key]), optional: !required.includes(key) }]);
  return { kind: 'object', fields: Object.fromEntries(fields) };
}

function ofKeywords(schema: JsonSchema, reduce: Reduce): Shape {
  const { type, anyOf = schema.oneOf, allOf, items, prefixItems, format, maximum } = schema;
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return union(values.map(ofValue));
  if (anyOf) return union(anyOf.map(reduce));
  if (allOf && !type) return intersection(allOf.map(reduce));
  if (Array.isArray(type)) return union(type.map((one) => ofKeywords({ ...schema, type: one }, reduce)));
  if (type === 'object') return ofObject(schema, reduce);
  if (type === 'array') return { kind: 'list', item: union([...(prefixItems ?? []), items || []].flat().map(reduce)) };
  if (type === 'string') return { kind: type, format };
  if (type === 'integer') return { kind: type, maximum };
  return type ? { kind: type } : { kind: 'json', nullable: true };
}

/** Zod's own JSON Schema has already seen through pipes, defaults, lazy schemas and the rest. */
export function shapeOf(schema: z.ZodType, side: Side): Shape {
  const root = z.toJSONSchema(schema, {
    io: side,
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod;
      if (def.type === 'enum' && ENUM_NAMES.has(def.entries)) jsonSchema.title = ENUM_NAMES.get(def.entries);
      if (def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      if (def.type === 'void') jsonSchema.type = 'null';
    },
  });
  const opened = new Set(['#']);

  function ofReference(reference: string): Shape {
    // A schema that contains itself is plain JSON from there on.
    if (opened.has(reference)) return { kind: 'json' };
    const id = reference.replace('#/$defs/', '');
    opened.add(reference);
    const shape = reduce(root.$defs?.[id]);
    opened.delete(reference);
    return isGraphqlName(id) ? { ...shape, name: id } : shape;
  }

  function reduce(given: unknown): Shape {
    const one = (typeof given === 'object' ? given : {}) as JsonSchema;
    const shape = one.$ref ? ofReference(one.$ref) : ofKeywords(one, reduce);
    return {
      ...shape,
      name: shape.name ?? (one.enum && one.title),
      description: one.description ?? shape.description,
      default: one.default ?? shape.default,
    };
  }

  const shape = reduce(root);
  return { ...shape, name: schema.meta()?.id ?? shape.name };
}
