import { apiHandler, otherMethods } from '#lib/api/handler.ts';
import { limitBody } from '#lib/api/read-body.ts';
import { callerFor } from '#lib/core/caller.ts';
import { perform } from '#lib/core/operation.ts';
import { receiveWebhook } from '#lib/webhooks/receive-webhook.ts';

export const POST = apiHandler(receiveWebhook.route, async (request) => {
  // A Content-Length over 1 MB is refused here. A body that declares none fails as it passes 1 MB.
  const req = limitBody(request);

  // The signature covers the exact text, so the body is not parsed until it has been verified.
  const body = await req.text();
  const signature = req.headers.get('stripe-signature') ?? undefined;

  // This verifies the signature, then stores the event once, together with the job that will handle it.
  const receipt = await perform(receiveWebhook, callerFor(null), { body, signature });

  return Response.json(receipt, { headers: { 'cache-control': 'private, no-store' } });
});

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods('POST');
