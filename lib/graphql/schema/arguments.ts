import type { GraphQLFieldConfig } from 'graphql';
import type { z } from 'zod';
import { shapeOf, type Shape } from './shape.ts';
import type { Types } from './types.ts';

/** Clients send null for a variable that has no value. Where the operation has no use for null, it means "left out". */
function withoutNeedlessNulls(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'list' && Array.isArray(value)) return value.map((item) => withoutNeedlessNulls(shape.item, item));
  if (shape.kind !== 'object' || typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(shape.fields).flatMap(([key, field]) => {
    const given = (value as Record<string, unknown>)[key];
    const isLeftOut = given === undefined || (given === null && !field.shape.nullable);
    return isLeftOut ? [] : [[key, withoutNeedlessNulls(field.shape, given)]];
  });
  return Object.fromEntries(entries);
}

interface Arguments {
  /** The part of a field's definition that follows from its input. */
  config: Pick<GraphQLFieldConfig<unknown, unknown>, 'args' | 'extensions'>;
  toInput(args: unknown): unknown;
}

export function argumentsFor(types: Types, input: z.ZodObject, path: string): Arguments {
  const shape = shapeOf(input, 'input');
  const pageSize = shape.kind === 'object' ? shape.fields.pageSize?.shape : undefined;
  const paging = pageSize?.kind === 'integer' && { usual: pageSize.default, most: pageSize.maximum };
  return {
    config: { args: types.argumentsOf(shape, path), extensions: paging ? { paging } : {} },
    toInput: (args) => withoutNeedlessNulls(shape, args),
  };
}
