import { isDeepStrictEqual } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { operations } from '#lib/api/generated/operations.ts';
import { testApp } from '#tests/support/app.ts';
import { answerByGraphql, answerByRest, inGraphql, outlineOf } from './walk/answers.ts';
import { validInputOf } from './walk/samples.ts';
import { isLetIn, newScene } from './walk/scene.ts';
import { EVERYONE, FINDS_ONLY_OWN, WHO_MAY_CALL } from './walk/who-may-call.ts';

const app = testApp();

let scene;
beforeAll(async () => void (scene = await newScene(app)));

/** A reply that REST itself does not give twice, such as one with the time in it, is compared only by its fields. */
async function expectSameByGraphql(name, input, who, byRest) {
  const token = scene.tokens[who];
  const byGraphql = await answerByGraphql(app, token, name, input);
  if (isDeepStrictEqual(byGraphql, byRest)) return;
  const isSteady = isDeepStrictEqual(byRest, await answerByRest(app.client(token)[name](input)));
  const compared = isSteady ? (answer) => answer : outlineOf;
  expect(compared(byGraphql), `GraphQL, as ${who}`).toEqual(compared(byRest));
}

it('says who may call every operation, in walk/who-may-call.ts', () => {
  expect(Object.keys(WHO_MAY_CALL).sort()).toEqual(Object.keys(operations).sort());
});

it.each(Object.keys(operations))(
  '%s lets in only those that it should, and answers alike by REST and GraphQL',
  async (name) => {
    const operation = operations[name];
    const input = validInputOf(operation, scene.valuesFor(name));
    expect(operation.input.safeParse(input).error?.issues, 'Give these fields values in walk/scene.ts').toBeUndefined();
    const allowed = WHO_MAY_CALL[name] ?? [];

    async function verdictFor(who) {
      const token = scene.tokens[who];
      // A write that is allowed stops at its access rule, so that the scene stays as it is for the rest.
      if (allowed.includes(who) && !operation.route.startsWith('GET')) {
        return (await isLetIn(operation, token, input)) ? 'let in' : 'refused';
      }
      const byRest = await answerByRest(app.client(token)[name](input));
      if (inGraphql(name)) await expectSameByGraphql(name, input, who, byRest);
      const outcome = byRest.status;
      if (allowed.includes(who)) return [401, 403, 500].includes(outcome) ? outcome : 'let in';
      if (outcome === 404 && FINDS_ONLY_OWN.includes(name)) return 'refused';
      const refusals = operation.access.needsSignIn ? (token ? [403, 404] : [401]) : [400];
      return refusals.includes(outcome) && !(await isLetIn(operation, token, input)) ? 'refused' : outcome;
    }

    const verdicts = await Promise.all(EVERYONE.map(async (who) => `${who}: ${await verdictFor(who)}`));
    expect(verdicts).toEqual(EVERYONE.map((who) => `${who}: ${allowed.includes(who) ? 'let in' : 'refused'}`));
  },
);
