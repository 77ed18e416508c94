import {
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  Kind,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { Json } from '#lib/graphql/schema/scalars.ts';
import { COSTS, LIMITS, overLimit, USUAL_LIST_LENGTH } from './limits.ts';

/** What the requests of one batch have asked for so far. */
export interface Estimate {
  cost: number;
  rootFields: number;
}

interface Request {
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables: Record<string, unknown>;
}

interface Position {
  type: GraphQLNamedType | null | undefined;
  depth: number;
  /** How many records the fields here are asked of. */
  records: number;
  /** The size of the page whose fields these are. */
  pageSize?: number;
  /** Inside the schema's own description, what each alias costs. Its other fields are already paid for. */
  aliasCost?: number;
}

type Field = GraphQLField<unknown, unknown>;

/** Gives the values of the variables that the operation declares. A request may send any number of others. */
function declaredVariables({ operation, variables }: Request): Request['variables'] {
  return Object.fromEntries(
    (operation.variableDefinitions ?? []).map(({ variable: { name }, defaultValue }) => [
      name.value,
      Object.hasOwn(variables, name.value) ? variables[name.value] : defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

function pageSizeOf(node: FieldNode, field: Field | undefined, variables: Request['variables']): number | undefined {
  const paging = field?.extensions.paging as { usual?: number; most: number } | undefined;
  if (!paging) return undefined;
  const given = node.arguments?.find(({ name }) => name.value === 'pageSize')?.value;
  const size = given && valueFromASTUntyped(given, variables);
  // A size that is out of range is left for the operation to refuse, in its own words.
  return typeof size === 'number' && size >= 1 ? Math.min(size, paging.most) : (paging.usual ?? paging.most);
}

/**
 * Adds one request to the estimate, and throws as soon as a limit is passed. The request has not been validated, so a
 * field or a fragment may be unknown. Every step costs at least 1, which bounds the walk however fragments multiply.
 */
export function addToEstimate(estimate: Estimate, schema: GraphQLSchema, request: Request): void {
  const variables = declaredVariables(request);
  const fragments = new Map(
    request.document.definitions
      .filter((node) => node.kind === Kind.FRAGMENT_DEFINITION)
      .map((node) => [node.name.value, node]),
  );

  // These are the fragments that the walk is inside, so that one which spreads itself is not followed for ever.
  const open = new Set<string>();

  function charge(cost: number): void {
    estimate.cost += cost;
    if (estimate.cost > LIMITS.cost)
      throw overLimit('The cost is', LIMITS.cost, 'Ask for smaller pages or fewer fields.');
  }

  function visitField(node: FieldNode, at: Position): void {
    const name = node.name.value;
    if (at.aliasCost || name === '__schema' || name === '__type') {
      const aliasCost = at.aliasCost ?? COSTS[name as '__schema' | '__type'];
      charge(at.aliasCost && !node.alias ? 1 : aliasCost);
      return visit(node.selectionSet, { ...at, aliasCost });
    }
    if (at.depth > LIMITS.depth) throw overLimit('The depth is', LIMITS.depth, 'Split the query.');
    if (at.depth === 1 && name !== '__typename' && ++estimate.rootFields > LIMITS.rootFields) {
      throw overLimit('The number of queries and mutations is', LIMITS.rootFields, 'Send them in several requests.');
    }
    const field = isObjectType(at.type) ? at.type.getFields()[name] : undefined;
    const pageSize = pageSizeOf(node, field, variables);
    const isDocument = at.depth === 1 && field?.type === Json;
    const work = (field?.extensions.isLink ? COSTS.link : 0) + (isDocument ? COSTS.document : 0);
    charge(at.records * (1 + work + (pageSize ?? 0) * COSTS.pageRow));
    const length = isListType(getNullableType(field?.type)) ? (at.pageSize ?? USUAL_LIST_LENGTH) : 1;
    const type = getNamedType(field?.type);
    visit(node.selectionSet, { ...at, type, depth: at.depth + 1, records: at.records * length, pageSize });
  }

  function visit(set: SelectionSetNode | undefined, at: Position): void {
    for (const node of set?.selections ?? []) {
      if (node.kind === Kind.FIELD) {
        visitField(node, at);
        continue;
      }
      charge(1);
      // The schema has no unions, and no field gives an interface, so a fragment never changes the type.
      if (node.kind === Kind.INLINE_FRAGMENT) visit(node.selectionSet, at);
      else if (!open.has(node.name.value)) {
        open.add(node.name.value);
        visit(fragments.get(node.name.value)?.selectionSet, at);
        open.delete(node.name.value);
      }
    }
  }

  const { operation, selectionSet } = request.operation;
  visit(selectionSet, { type: schema.getRootType(operation), depth: 1, records: 1 });
}
