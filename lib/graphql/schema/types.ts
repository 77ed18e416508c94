import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLID,
  GraphQLInputObjectType,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
  type GraphQLFieldConfigMap,
  type GraphQLInputFieldConfigMap,
  type GraphQLNamedType,
  type GraphQLNullableType,
  type GraphQLOutputType,
  type GraphQLType,
} from 'graphql';
import { resolveList } from '#lib/graphql/limits/meter.ts';
import type { Context } from '#lib/graphql/session.ts';
import { DateTime, Json, SafeInt, Void } from './scalars.ts';
import { isGraphqlName, type ObjectShape, type Shape, type Side } from './shape.ts';

export type Fields = GraphQLFieldConfigMap<unknown, Context>;

/**
 * Where a shape was found. A shape with no name of its own is named after that place and nothing else, so a new
 * operation never renames a type.
 */
interface Place {
  side: Side;
  /** Such as `OrderLine`, for the items of `lines` in `Order`. */
  path: string;
  /** The field's own name. */
  key: string;
}

const MAX_INT = 2 ** 31 - 1;
const PAGE_FIELDS = 'page,pageSize,total,pages,results';

export const capitalised = (key: string): string => key.charAt(0).toUpperCase() + key.slice(1);

const singular = (path: string): string => path.replace(/ies$/, 'y').replace(/(?<=ss|ch|sh|x)es$|(?<![su])s$/, '');

const isEnum = (values: string[]): boolean =>
  values.length > 1 && values.every((value) => isGraphqlName(value) && !['true', 'false', 'null'].includes(value));

function scalarOf(shape: Shape, { side, key }: Place): GraphQLNullableType {
  switch (shape.kind) {
    case 'string':
      if (side === 'input' ? shape.format === 'uuid' : /^id$|Ids?$/.test(key)) return GraphQLID;
      return shape.format === 'date-time' ? DateTime : GraphQLString;
    case 'integer': {
      const { maximum = 0 } = shape;
      const isLarge =
        side === 'input' ? maximum > MAX_INT && maximum < Number.MAX_SAFE_INTEGER : /(Minor|Cents|Ml)$/.test(key);
      return isLarge ? SafeInt : GraphQLInt;
    }
    case 'enum':
      return GraphQLString;
    case 'number':
      return GraphQLFloat;
    case 'boolean':
      return GraphQLBoolean;
    default:
      return shape.kind === 'null' ? Void : Json;
  }
}

/** The zod description, and what the GraphQL type cannot say by itself. */
function descriptionOf(shape: Shape, side: Side): string | undefined {
  const sentences = [
    shape.description,
    shape.kind === 'enum' && !isEnum(shape.values) && `One of: ${shape.values.join(', ')}`,
    side === 'input' && shape.default !== undefined && `By default ${JSON.stringify(shape.default)}`,
  ].filter((sentence) => typeof sentence === 'string');
  return sentences.map((sentence) => sentence.replace(/\.$/, '')).join('. ') || undefined;
}

/** A plain page of named records, such as `OrderPage`, is shared by every list of them. */
function pageNameOf({ fields }: ObjectShape): string | undefined {
  const results = Object.keys(fields).join() === PAGE_FIELDS ? fields.results?.shape : undefined;
  return results?.kind === 'list' && results.item.name ? `${results.item.name}Page` : undefined;
}

/** Two shapes may share a name if this is the same for both. */
function structureOf(shape: Shape): string {
  const ignored = ['description', 'default', 'maximum'];
  return JSON.stringify({ ...shape, name: undefined, nullable: undefined }, (key, value) =>
    ignored.includes(key) && !value?.shape ? undefined : value || undefined,
  );
}

/** Turns shapes into GraphQL types, and makes each named type once. */
export class Types {
  readonly #made = new Map<string, { type: GraphQLNamedType; structure: string }>();
  readonly #linksFrom: (typeName: string) => Fields;

  constructor(linksFrom: (typeName: string) => Fields) {
    this.#linksFrom = linksFrom;
  }

  /** The arguments of a field. `path` begins the names of their types. */
  argumentsOf(shape: Shape, path: string): GraphQLInputFieldConfigMap {
    return shape.kind === 'object' ? (this.#fieldsOf(shape, 'input', path) as GraphQLInputFieldConfigMap) : {};
  }

  /** The type of a whole reply, which may be null. */
  replyOf(shape: Shape, path: string): GraphQLOutputType {
    return this.#typeOf(shape, { side: 'output', path, key: '' }, 'Reply') as GraphQLOutputType;
  }

  /** Gives the type of this name, and makes it if it is new. */
  named<Type extends GraphQLNamedType>(name: string, structure: string, make: () => Type): Type {
    const made = this.#made.get(name) ?? { type: make(), structure };
    if (made.structure !== structure) {
      throw new Error(`Two different shapes would both be the GraphQL type ${name}. Give the new one .meta({ id }).`);
    }
    this.#made.set(name, made);
    return made.type as Type;
  }

  #fieldsOf({ fields }: ObjectShape, side: Side, parent: string, isReply = false): object {
    const entries = Object.entries(fields).map(([key, { shape, optional }]) => {
      // The `summary` in the reply of `getOrderSummary` is a GetOrderSummary, and not a GetOrderSummarySummary.
      const path = isReply && parent.endsWith(capitalised(key)) ? parent : parent + capitalised(key);
      const type = this.#requiredTypeOf(shape, { side, path, key }, optional);
      const isList = shape.kind === 'list' && side === 'output';
      return [key, { type, description: descriptionOf(shape, side), ...(isList && { resolve: resolveList }) }];
    });
    return Object.fromEntries(entries);
  }

  #requiredTypeOf(shape: Shape, place: Place, optional = false): GraphQLType {
    const type = this.#typeOf(shape, place);
    return optional || shape.nullable || shape.kind === 'null' ? type : new GraphQLNonNull(type);
  }

  #typeOf(shape: Shape, place: Place, suffix = ''): GraphQLNullableType {
    const { side, path } = place;
    if (shape.kind === 'list')
      return new GraphQLList(this.#requiredTypeOf(shape.item, { ...place, path: singular(path) }));
    if (shape.kind === 'enum' && isEnum(shape.values)) {
      const name = shape.name ?? (side === 'input' ? `${path}Option` : path);
      const values = Object.fromEntries(shape.values.map((value) => [value, {}]));
      return this.named(name, shape.values.toSorted().join(), () => new GraphQLEnumType({ name, values }));
    }
    if (shape.kind !== 'object') return scalarOf(shape, place);

    const own = shape.name ?? pageNameOf(shape);
    if (side === 'input') {
      const base = (own ?? path).replace(/Input$/, '');
      const fields = this.argumentsOf(shape, base);
      const name = `${base}Input`;
      return this.named(name, structureOf(shape), () => new GraphQLInputObjectType({ name, fields }));
    }
    const name = own ?? path + suffix;
    return this.named(name, structureOf(shape), () => {
      const fields = this.#fieldsOf(shape, side, own ?? path, suffix !== '' && !own) as Fields;
      // This waits until it is asked for, because links run in circles.
      return new GraphQLObjectType({ name, fields: () => withLinks(name, fields, this.#linksFrom(name)) });
    });
  }
}

function withLinks(typeName: string, fields: Fields, links: Fields): Fields {
  const taken = Object.keys(links).find((key) => key in fields);
  if (taken)
    throw new Error(
      `${typeName}.${taken} is both a field and a link. Rename it, or drop the link from lib/graphql/links/.`,
    );
  return { ...fields, ...links };
}
