import { isDeepStrictEqual } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { createClient } from '#lib/api/client.ts';
import { placeOf } from '#lib/api/endpoint.ts';
import { operations } from '#lib/api/generated/operations.ts';
import { fromQueryText } from '#lib/api/query.ts';
import { db } from '#lib/core/db.ts';
import { sha256 } from '#lib/core/text.ts';
import { validate } from '#lib/core/validate.ts';
import { testApp } from '#tests/support/app.ts';
import { answerByGraphql, answerByRest, inGraphql, outlineOf } from './walk/answers.ts';
import { DEEP, DEEP_JSON, malformedInputsOf } from './walk/malformed.ts';
import { validInputOf } from './walk/samples.ts';
import { isLetIn, newScene } from './walk/scene.ts';
import { WHO_MAY_CALL } from './walk/who-may-call.ts';

// For a longer search: FUZZ_SEED=2 FUZZ_TRIES=100 npm run test:unit -- malformed-walk
const SEED = process.env.FUZZ_SEED ?? '1';
const TRIES_A_FIELD = Number(process.env.FUZZ_TRIES ?? 3);

const app = testApp();

let scene;
beforeAll(async () => void (scene = await newScene(app)));

function pick(tries, count) {
  const ranked = tries.map((one, index) => ({ one, rank: sha256(`${SEED} ${one.path} ${index}`) }));
  return ranked
    .sort((a, b) => a.rank.localeCompare(b.rank))
    .slice(0, count)
    .map(({ one }) => one);
}

function passesValidation(operation, input) {
  try {
    return Boolean(validate(operation.input, input));
  } catch (error) {
    if (error.code === 'invalid_input') return false;
    throw error;
  }
}

/**
 * Every input meets validation. Of each field's, one that it stops is sent, and several that it lets through. The first
 * of each kind goes by GraphQL too.
 */
function worthSending(operation, values) {
  const byField = Map.groupBy(malformedInputsOf(operation, values), ({ path }) => path);
  return [...byField.values()].flatMap((tries) => {
    const { true: passed = [], false: stopped = [] } = Object.groupBy(tries, ({ value }) =>
      passesValidation(operation, value),
    );
    return [pick(stopped, 1), pick(passed, TRIES_A_FIELD)].flatMap((picked) =>
      picked.map((one, index) => ({ ...one, alsoByGraphql: index === 0 })),
    );
  });
}

const deepened = (body) => (typeof body === 'string' ? body.replace(`"${DEEP}"`, DEEP_JSON) : body);

function clientFor(token) {
  return createClient({
    baseUrl: `${app.url}/api`,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    fetch: (url, init) => fetch(url, { ...init, body: deepened(init.body) }),
  });
}

const isFailure = ({ status, code }) => status >= 500 && code !== 'not_configured';

/** Whether both ways of calling hand the operation this very input. */
function arrivesAlike(operation, { path, bad, value }) {
  // GraphQL reads null as "left out" and a number as an id, and wraps a lone value in the list that it wanted.
  const { issues = [] } = operation.input.safeParse(value).error ?? {};
  if (bad === null || issues.some(({ code }) => code === 'invalid_type')) return false;
  const [field] = path.split('.');
  const place = placeOf(operation, field);
  if (place === 'body') return true;
  // A URL or a header carries only text, and not all of that.
  const text = String(value[field]);
  const isCarried = place === 'query' ? text.isWellFormed() && text.length < 1000 : /^[\w-]{1,1000}$/.test(text);
  return isCarried && fromQueryText(operation.input.shape[field], text) === value[field];
}

/** GraphQL has gone first. If it refused, nothing changed, and REST must say the same. */
function disagreement(operation, attempt, byGraphql, byRest) {
  // Only GraphQL has a limit on cost, which every field of a large page of nested lists can pass.
  if (attempt.path === 'pageSize' && byGraphql.code === 'too_large') return false;
  if (byGraphql.isRefusedByTypes) {
    // Its types are stricter than validation in two ways: `Int` has 32 bits, and an object takes no unknown field.
    const isStricter = Math.abs(attempt.bad) >= 2 ** 31 || typeof attempt.bad === 'object';
    return passesValidation(operation, attempt.value) && !isStricter && attempt.bad !== DEEP;
  }
  if (!arrivesAlike(operation, attempt)) return false;
  if (byGraphql.status !== 'ok') return !isDeepStrictEqual(byGraphql, byRest);
  // A write may well be refused the second time.
  if (byRest.status !== 'ok') return operation.route.startsWith('GET') || !passesValidation(operation, attempt.value);
  return !isDeepStrictEqual(outlineOf(byGraphql), outlineOf(byRest));
}

it.each(Object.keys(operations))('%s never fails on malformed input, by REST or GraphQL', async (name) => {
  const operation = operations[name];
  const who = operation.access.needsSignIn ? WHO_MAY_CALL[name]?.[0] : 'buyer';
  const isReady = () => isLetIn(operation, scene.tokens[who], validInputOf(operation, scene.valuesFor(name)));
  // An earlier operation may have removed what this one needs, and then every request would stop at the door.
  if (operation.access.needsSignIn && !(await isReady())) {
    // One may also have changed the platform's rules, so that no new brewery could trade.
    await db().platformSettings.updateMany({ data: { approveBreweries: false, requireStaffTwoStep: false } });
    scene = await newScene(app);
    expect(await isReady()).toBe(true);
  }
  const api = clientFor(scene.tokens[who]);
  const failures = [];
  for (const attempt of worthSending(operation, scene.valuesFor(name))) {
    const { path, bad, value, alsoByGraphql } = attempt;
    const what = `${path} = ${JSON.stringify(bad).slice(0, 60)}`;
    const byGraphql =
      alsoByGraphql && inGraphql(name) && (await answerByGraphql(app, scene.tokens[who], name, value, deepened));
    // What is not an answer is text that a URL or a header cannot carry at all.
    const byRest = await answerByRest(api[name](value)).catch(() => ({}));
    if (isFailure(byRest)) failures.push(`${byRest.status} for ${what}`);
    if (!byGraphql) continue;
    if (isFailure(byGraphql)) failures.push(`${byGraphql.code} by GraphQL for ${what}`);
    else if (disagreement(operation, attempt, byGraphql, byRest)) failures.push({ what, byGraphql, byRest });
  }
  expect(failures).toEqual([]);
});
