import { GraphQLError, GraphQLScalarType } from 'graphql';

function requireSafeInteger(value: unknown): number {
  if (!Number.isSafeInteger(value)) throw new GraphQLError('Must be a whole number.');
  return value as number;
}

export const SafeInt = new GraphQLScalarType({
  name: 'SafeInt',
  description: 'A whole number of up to 53 bits, as a JSON number. Sums of pence or millilitres can outgrow `Int`.',
  serialize: requireSafeInteger,
  parseValue: requireSafeInteger,
});

export const DateTime = new GraphQLScalarType({
  name: 'DateTime',
  description: 'A time in ISO 8601, such as `2026-12-18T09:30:00.000Z`.',
});

export const Json = new GraphQLScalarType({
  name: 'JSON',
  description: 'Any JSON value. The REST reference says what each such field holds.',
});

export const Void = new GraphQLScalarType({ name: 'Void', description: 'Always null.' });
