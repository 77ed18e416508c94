import type { ModelMessage } from 'ai';
import type { TeamGrant } from '#lib/accounts/access.ts';
import { askModel } from '#lib/assistant/model/ask-model.ts';
import { instructionsFor } from '#lib/assistant/model/instructions.ts';
import { DRAFT_ORDER } from '#lib/assistant/tools/draft-order.ts';
import { TIME_LIMIT } from '#lib/assistant/turns/stream-turn.ts';
import type { ModelConfig } from '#lib/core/config.ts';
import type { Case } from './cases.ts';

const team = {
  id: '',
  slug: 'lantern',
  name: 'Lantern Brewery',
  colour: '',
  timeZone: 'Europe/London',
  role: 'owner',
  teamRole: 'brewery',
} as const;
const OWNER: TeamGrant = { team, actor: { id: '', email: '', name: 'Bo Brewer', apiTokenId: null, teams: [team] } };

const loosely = (value: unknown): string =>
  String(value ?? '')
    .toLowerCase()
    .replace(/^the |s$/g, '');

/** A list must have the same items in the same order. Of an object, only the wanted fields are judged. */
function agrees(sent: unknown, wanted: unknown): boolean {
  if (typeof wanted !== 'object' || wanted === null) return loosely(sent) === loosely(wanted);
  const given: Record<string, unknown> = Object(sent);
  if (Array.isArray(wanted) && given.length !== wanted.length) return false;
  return Object.entries(wanted).every(([name, value]) => agrees(given[name], value));
}

/** Asks as the product does, and judges the first call. A pasted order must make no other. No tool is run. */
export async function score(
  model: ModelConfig,
  { request, tool, input = {}, route, after = ['', ''] }: Case,
): Promise<{ passed: boolean; got: string }> {
  const earlier: ModelMessage[] = after[0]
    ? [
        { role: 'user', content: after[0] },
        { role: 'assistant', content: after[1] },
      ]
    : [];
  const { calls, text } = await askModel(model, {
    instructions: instructionsFor(OWNER, route),
    messages: [...earlier, { role: 'user', content: request }],
    signal: AbortSignal.timeout(TIME_LIMIT),
  });
  const [first] = calls;
  if (!first) return { passed: tool === null && text !== '', got: `no call: ${JSON.stringify(text)}` };
  return {
    passed: first.toolName === tool && agrees(first.input, input) && (tool !== DRAFT_ORDER || calls.length === 1),
    got: `${first.toolName} ${JSON.stringify(first.input)}`,
  };
}
