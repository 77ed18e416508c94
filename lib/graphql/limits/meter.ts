import { Kind, type GraphQLResolveInfo, type SelectionSetNode } from 'graphql';
import type { Context, Session } from '#lib/graphql/session.ts';
import { COSTS, LIMITS, overLimit } from './limits.ts';

/** Counts the fields that are asked of one record, down to its lists' first items. */
function fieldsIn(set: SelectionSetNode | undefined, fragments: GraphQLResolveInfo['fragments']): number {
  return (set?.selections ?? []).reduce((sum, node) => {
    const inner = node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node;
    return sum + (node.kind === Kind.FIELD ? 1 : 0) + fieldsIn(inner?.selectionSet, fragments);
  }, 0);
}

function spend(session: Session, cost: number): void {
  session.spent += cost;
  if (session.spent > LIMITS.actualCost) {
    throw overLimit('The cost of the reply grew', LIMITS.actualCost, 'Ask for smaller pages or fewer fields.');
  }
}

/** Resolves a list, and counts its real length. */
export function resolveList(
  parent: Record<string, unknown[] | null | undefined>,
  _args: unknown,
  { session }: Context,
  { fieldName, fieldNodes, fragments }: GraphQLResolveInfo,
): unknown {
  const list = parent[fieldName];
  for (const { selectionSet } of fieldNodes)
    spend(session, (list?.length ?? 0) * (1 + fieldsIn(selectionSet, fragments)));
  return list;
}

/** Counts a link before it is followed. */
export function meterLink(session: Session, { pageSize }: { pageSize?: unknown }): void {
  spend(session, COSTS.link + Number(pageSize ?? 0) * COSTS.pageRow);
}
