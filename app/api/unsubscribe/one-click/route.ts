// This is the address in a weekly list's List-Unsubscribe header (RFC 8058).
import { apiHandler, otherMethods } from '#lib/api/handler.ts';
import { limitBody } from '#lib/api/read-body.ts';
import { callerFor } from '#lib/core/caller.ts';
import { perform } from '#lib/core/operation.ts';
import { unsubscribeFromList } from '#lib/weekly-list/opt-outs/unsubscribe.ts';

const tokenOf = (request: Request): string => new URL(request.url).searchParams.get('token') ?? '';

// A mail provider posts a form, from anywhere and with no cookie. The token alone says who is asking.
export const POST = apiHandler('POST /unsubscribe/one-click', async (request) => {
  await limitBody(request).arrayBuffer();
  const reply = await perform(unsubscribeFromList, callerFor(null), { unsubscribeToken: tokenOf(request) });
  return Response.json(reply, { headers: { 'cache-control': 'private, no-store' } });
});

// Mail scanners open every link, so opening this one only leads to a page with a button.
export const GET = apiHandler('GET /unsubscribe/one-click', async (request) => {
  const location = `/unsubscribe?${new URLSearchParams({ token: tokenOf(request) })}`;
  return new Response(null, { status: 303, headers: { location } });
});

export const { PUT, PATCH, DELETE, OPTIONS } = otherMethods('GET', 'POST');
