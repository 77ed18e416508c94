// In the demo, the pages that Stripe would host are served by the stand-in, and shown from our own origin.
import { notFound } from 'next/navigation';
import { apiHandler } from '#lib/api/handler.ts';
import { limitBody } from '#lib/api/read-body.ts';
import { config } from '#lib/core/config.ts';
import { AppError } from '#lib/core/errors.ts';

// Our cookies are none of the stand-in's business, and the rest describe one hop only.
const NOT_FORWARDED =
  /^(cookie|set-cookie|host|connection|keep-alive|upgrade|expect|transfer-encoding|content-length|x-brewski-.*)$/;

const forwarded = (headers: Headers): [string, string][] => [...headers].filter(([name]) => !NOT_FORWARDED.test(name));

const forward = apiHandler('stand-in', async (request) => {
  const { pathname, search } = new URL(request.url);
  const reply = await fetch(new URL(pathname + search, config().stripe?.standIn?.url), {
    method: request.method,
    headers: forwarded(request.headers),
    body: request.method === 'POST' ? await limitBody(request).text() : null,
    redirect: 'manual',
  }).catch((cause: unknown) => {
    throw new AppError('upstream', 'The Stripe stand-in is not answering.', { cause });
  });
  return new Response(reply.body, { status: reply.status, headers: forwarded(reply.headers) });
});

function handle(request: Request, context: { params: Promise<unknown> }): Promise<Response> {
  const { pathname } = new URL(request.url);
  // An encoded slash could hide a dot segment from us and show it to the stand-in, whose API must stay out of reach.
  if (!config().stripe?.standIn || !pathname.startsWith('/stand-in/') || /%(2f|5c)/i.test(pathname)) notFound();
  return forward(request, context);
}

export { handle as GET, handle as POST };
