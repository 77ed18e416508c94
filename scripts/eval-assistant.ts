import { setClockOffset } from '#lib/core/clock.ts';
import { messageOf } from '#lib/core/errors.ts';
import { CASES } from './eval/cases.ts';
import { loadSettings } from '#cli/launcher/settings.ts';

async function evaluate(): Promise<void> {
  const { model } = loadSettings();
  if (!model) throw new Error('No model is configured. Set OPENAI_API_KEY, or OPENAI_BASE_URL and OPENAI_MODEL.');
  const { score } = await import('./eval/score.ts');
  setClockOffset(Date.parse('2026-12-18T12:00:00Z') - Date.now());
  let right = 0;
  for (const one of CASES) {
    const { passed, got } = await score(model, one);
    right += Number(passed);
    console.log(`${passed ? 'pass' : 'FAIL'}  ${one.request}`);
    if (!passed) console.log(`      wanted ${one.tool ?? 'no call'} ${JSON.stringify(one.input ?? {})}, got ${got}`);
  }
  console.log(
    `\n${right} of ${CASES.length} model-labelled requests, by ${model.name} at ${new URL(model.baseUrl).host}`,
  );
}

await evaluate().catch(async (error: unknown) => {
  const { withoutSecrets } = await import('#lib/core/log.ts');
  console.error(`No score. ${withoutSecrets(messageOf(error))}`);
  process.exitCode = 1;
});
