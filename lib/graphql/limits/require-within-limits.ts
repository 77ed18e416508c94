import { getOperationAST, Lexer, parse, Source, TokenKind, type GraphQLSchema } from 'graphql';
import type { GraphqlRequest } from '#lib/graphql/read-requests.ts';
import { addToEstimate } from './estimate.ts';
import { LIMITS, overLimit } from './limits.ts';

const OPENING: string[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: string[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];
// The parser is recursive, so brackets that could overflow its stack never reach it.
const MAX_BRACKETS = 100;

function requireShort(queries: string[]): void {
  const text = queries.join('');
  if (text.length > LIMITS.characters)
    throw overLimit('The number of characters is', LIMITS.characters, 'Put long values in variables.');
  if (text.split(/\r\n?|\n/).length > LIMITS.lines)
    throw overLimit('The number of lines is', LIMITS.lines, 'Put long values in variables.');
}

function requireFewTokens(queries: string[]): void {
  let tokens = 0;
  for (const query of queries) {
    const lexer = new Lexer(new Source(query));
    let open = 0;
    for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
      if (++tokens > LIMITS.tokens)
        throw overLimit('The number of tokens is', LIMITS.tokens, 'Put long values in variables.');
      open += Number(OPENING.includes(token.kind)) - Number(CLOSING.includes(token.kind));
      if (open > MAX_BRACKETS) throw overLimit('The depth is', LIMITS.depth, 'Split the query.');
    }
  }
}

/** Refuses the whole batch if it is over any limit. This runs before validation, the caller's sign-in or any query. */
export function requireWithinLimits(schema: GraphQLSchema, requests: GraphqlRequest[]): void {
  const queries = requests.map(({ query }) => query);
  requireShort(queries);
  requireFewTokens(queries);
  const estimate = { cost: 0, rootFields: 0 };
  for (const { query, operationName, variables } of requests) {
    const document = parse(query);
    const operation = getOperationAST(document, operationName);
    if (operation) addToEstimate(estimate, schema, { document, operation, variables: variables ?? {} });
  }
}
