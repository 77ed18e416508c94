import { describe, expect, it } from 'vitest';
import { operations } from '#lib/api/generated/operations.ts';
import { testApp } from '#tests/support/app.ts';
import { cookieOf } from '#tests/support/cookie.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';

const app = testApp();
const MEGABYTE = 1024 * 1024;

async function ask(path, init = {}) {
  const reply = await fetch(`${app.url}/api${path}`, init);
  return { status: reply.status, headers: Object.fromEntries(reply.headers), ...(await reply.json()) };
}
const logIn = (body) => ask('/auth/login', { method: 'POST', body, duplex: 'half' });

describe('errors', () => {
  it('are JSON for an unknown route, a wrong method and a bad token', async () => {
    expect(await ask('/nothing')).toMatchObject({ status: 404, code: 'not_found' });
    expect(await ask('/auth/login')).toMatchObject({
      status: 405,
      code: 'method_not_allowed',
      headers: { allow: 'POST' },
    });
    expect(await ask('/me', { headers: { Authorization: 'Bearer x' } })).toMatchObject({
      status: 401,
      code: 'unauthorized',
    });
  });

  it('are JSON for a path that cannot be decoded', async () => {
    expect(await ask('/public/beers/%E0%A4%A')).toMatchObject({ status: 400, code: 'invalid_input' });
  });

  it.each(['{"password": "hunter2', '[]', 'null', '"hunter2"'])(
    'refuse the body %s without quoting it',
    async (body) => {
      const reply = await logIn(body);
      expect(reply).toMatchObject({ status: 400, code: 'invalid_input', message: expect.stringContaining('JSON') });
      expect(JSON.stringify(reply)).not.toContain('hunter2');
    },
  );

  it('name every bad field', async () => {
    expect((await logIn('{"email": 7}')).issues).toEqual([
      { path: 'email', message: 'Must be text.' },
      { path: 'password', message: 'Required.' },
    ]);
  });

  it.each([
    ['with', (text) => text],
    ['without', (text) => new Blob([text]).stream()],
  ])('refuse a body over 1 MB %s a Content-Length', async (_, bodyOf) => {
    expect((await logIn(bodyOf('{}'.padEnd(MEGABYTE)))).status).toBe(400);
    expect(await logIn(bodyOf('{}'.padEnd(MEGABYTE + 1)))).toMatchObject({ status: 413, code: 'too_large' });
  });
});

it('answers HEAD as it does GET, without the body, and OPTIONS with the methods', async () => {
  const { teamId, token } = await newBrewery(app, { onboarded: false });
  const headers = { Authorization: `Bearer ${token}` };
  for (const [path, type] of [
    ['/health', 'application/json'],
    [`/orders/export?teamId=${teamId}`, 'text/csv'],
  ]) {
    const reply = await fetch(`${app.url}/api${path}`, { method: 'HEAD', headers });
    expect([reply.status, reply.headers.get('content-type'), await reply.text()]).toEqual([
      200,
      expect.stringContaining(type),
      '',
    ]);
  }
  const options = await fetch(`${app.url}/api/auth/login`, { method: 'OPTIONS' });
  expect([options.status, options.headers.get('allow')]).toEqual([204, 'POST']);
});

it('takes a write with a cookie only from its own origin, and one with a token from anywhere', async () => {
  const user = await newUser(app);
  const Cookie = await cookieOf(user);
  const write = async (headers) => (await ask('/teams', { method: 'POST', headers, body: '{"name":"A"}' })).status;
  expect(await write({ Cookie, Origin: app.url })).toBe(201);
  expect(await write({ Cookie, Origin: 'https://elsewhere.example' })).toBe(403);
  expect(await write({ Cookie, Origin: 'null' })).toBe(403);
  expect(await write({ Cookie, 'Sec-Fetch-Site': 'cross-site' })).toBe(403);
  expect(await write({ Cookie, Origin: 'https://elsewhere.example', Authorization: 'Bearer x' })).toBe(401);
  expect(await write({ Origin: 'https://elsewhere.example', Authorization: `Bearer ${user.token}` })).toBe(201);
});

describe('the OpenAPI document', () => {
  it('is 3.1, lists every operation, and marks the public ones', async () => {
    const { openapi, paths } = await ask('/openapi.json');
    expect(openapi).toMatch(/^3\.1\./);
    const listed = Object.values(paths).flatMap(Object.values);
    expect(listed.map(({ operationId }) => operationId).sort()).toEqual(Object.keys(operations).sort());
    expect(paths['/public/beers'].get.security).toEqual([]);
    expect(paths['/beers'].get.security).toContainEqual({ bearer: [] });
    expect(paths['/beers'].get.description).toContain('API tokens are accepted');
    expect(paths['/checkouts'].post.description).toContain('API tokens are refused');
  });

  it('has references that resolve, and declares every path parameter', async () => {
    const document = await ask('/openapi.json');
    const references = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]*)"/g)].map(([, target]) => target);
    expect(references).toContain('#/components/schemas/Beer');
    const resolve = (target) =>
      target
        .slice(2)
        .split('/')
        .reduce((node, key) => node?.[key], document);
    expect(references.filter((target) => !resolve(target))).toEqual([]);
    for (const [path, methods] of Object.entries(document.paths)) {
      for (const { parameters } of Object.values(methods)) {
        const declared = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`);
        expect(declared.sort(), path).toEqual((path.match(/{\w+}/g) ?? []).sort());
      }
    }
  });
});
