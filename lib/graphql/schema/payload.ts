import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLInt,
  GraphQLInterfaceType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
  type GraphQLOutputType,
} from 'graphql';
import { ERROR_MEANINGS } from '#lib/api/openapi-errors.ts';
import { Void } from './scalars.ts';
import type { Types } from './types.ts';

const ErrorCode = new GraphQLEnumType({
  name: 'ErrorCode',
  description: 'Why a request was refused. A query gives the same codes in `errors[].extensions.code`.',
  values: Object.fromEntries(Object.entries(ERROR_MEANINGS).map(([code, description]) => [code, { description }])),
});

const InputIssue = new GraphQLObjectType({
  name: 'InputIssue',
  fields: {
    path: { type: new GraphQLNonNull(GraphQLString), description: 'Dotted, such as `deliveryAddress.postcode`' },
    message: { type: new GraphQLNonNull(GraphQLString) },
  },
});

const outcomeFields = {
  success: { type: new GraphQLNonNull(GraphQLBoolean) },
  message: { type: GraphQLString },
  code: { type: ErrorCode },
  issues: { type: new GraphQLList(new GraphQLNonNull(InputIssue)) },
  retryAfterSeconds: { type: GraphQLInt },
};

const Payload = new GraphQLInterfaceType({
  name: 'Payload',
  description:
    'What every mutation gives, beside its `result`. A refusal has `success: false`, a `message` to show, a `code`, ' +
    '`issues` when arguments are at fault, and `retryAfterSeconds` when it is over a rate.',
  fields: outcomeFields,
});

/** `base` begins the type's name. Every mutation that has no result shares one. */
export function payloadOf(types: Types, base: string, result: GraphQLOutputType): GraphQLOutputType {
  const name = `${result === Void ? 'Empty' : base}Payload`;
  const fields = { ...outcomeFields, result: { type: result } };
  return new GraphQLNonNull(
    types.named(name, String(result), () => new GraphQLObjectType({ name, interfaces: [Payload], fields })),
  );
}
