// Stripe's v2 API differs from v1 in its bodies, which are JSON, and in its errors, which have a code and no type.
import qs from 'qs';
import { z } from 'zod';
import { header, type Incoming, Refusal } from '#sandbox/http/messages.ts';
import type { RoutePattern } from '#sandbox/http/router.ts';
import type { World } from '#sandbox/stripe/world.ts';
import type { Form } from './params.ts';
import type { ApiRoute, Call, ParamsOf } from './route.ts';

export function isV2({ path }: Incoming): boolean {
  return path.startsWith('/v2/');
}

export function v2Error(code: string, message: string, status = 400): Refusal {
  return new Refusal(status, message, { code });
}

/** The stand-in's v2 lists are one page long. */
export function v2List(data: object[]): object {
  return { data, next_page_url: null, previous_page_url: null };
}

export function parseV2Request(request: Incoming): Form {
  if (!header(request, 'stripe-version')) {
    throw v2Error('missing_api_version', 'You did not provide an API version. Send the Stripe-Version header.');
  }
  if (request.method === 'GET') return qs.parse(request.query);
  if (!header(request, 'content-type')?.startsWith('application/json')) {
    throw v2Error('invalid_content_type', 'Requests to v2 must have the content type application/json.', 415);
  }
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(request.body || '{}'));
  } catch {
    throw v2Error('invalid_json_in_request_body', 'The request body is not a JSON object.');
  }
}

function describeIssue(issue: z.core.$ZodIssue): string {
  return issue.code === 'unrecognized_keys'
    ? `${[...issue.path, issue.keys[0]].join('.')}: Unknown field`
    : `${issue.path.join('.')}: ${issue.message}`;
}

export function defineV2Route<Shape extends z.ZodRawShape>(definition: {
  pattern: RoutePattern;
  params: Shape;
  run(world: World, params: ParamsOf<Shape>, call: Call): object;
}): ApiRoute {
  const schema = z.strictObject(definition.params) as z.ZodType as z.ZodType<ParamsOf<Shape>>;
  return {
    pattern: definition.pattern,
    prepare(form, call) {
      const params = schema.safeParse(form);
      if (params.success) return (world) => definition.run(world, params.data, call);
      const problems = params.error.issues.map(describeIssue).join('; ');
      throw v2Error('invalid_fields', `Some fields in the request were invalid: ${problems}.`);
    },
  };
}
