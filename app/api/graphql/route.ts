import { apiHandler, otherMethods, type RouteHandler } from '#lib/api/handler.ts';

// Yoga and the schema are loaded by the first request, so a server that gets none never pays for them.
const serve: RouteHandler = async (request) => (await import('#lib/graphql/serve.ts')).serveGraphql(request);

export const GET = apiHandler('GET /graphql', serve);
export const POST = apiHandler('POST /graphql', serve);
export const { PUT, PATCH, DELETE, OPTIONS } = otherMethods('GET', 'POST');
