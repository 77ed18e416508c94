import { z } from 'zod';
import { MODEL_ALERT } from '#lib/assistant/model/model-faults.ts';
import { SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { failed, passed, warning, type Available, type Finding } from './finding.ts';
import { openAlert } from './open-alert.ts';

const TIMEOUT = 10 * SECOND;

const unknownModel = z.object({ error: z.object({ code: z.literal('model_not_found') }) });

/** It looks the model up, which costs nothing. The server's own words are not repeated, because they can quote the key. */
export async function checkModel(available: Available): Promise<Finding> {
  const { model } = config();
  if (!model) {
    return warning('None is connected, so the assistant only follows set commands.', 'Set OPENAI_API_KEY.');
  }
  const { host } = new URL(model.baseUrl);
  const response = await fetch(`${model.baseUrl.replace(/\/$/, '')}/models/${encodeURIComponent(model.name)}`, {
    headers: model.apiKey ? { Authorization: `Bearer ${model.apiKey}` } : {},
    signal: AbortSignal.timeout(TIMEOUT),
  }).catch(() => null);
  if (!response || response.status >= 500) {
    return failed(`${host} is not answering.`, 'Check OPENAI_BASE_URL, and that this machine may reach it.');
  }
  const body: unknown = await response.json().catch(() => null);
  if (response.status === 401) return failed(`${host} refuses the key.`, 'Set OPENAI_API_KEY to a current key.');
  if (unknownModel.safeParse(body).success) {
    return failed(`${host} has no ${model.name} for this key.`, 'Set OPENAI_MODEL to a model that it offers.');
  }
  const alert = await openAlert(MODEL_ALERT, available);
  if (alert) return alert;
  // A restricted key, or a server other than OpenAI's, may answer questions and yet not describe its models.
  return response.ok
    ? passed(`${host} offers ${model.name}.`)
    : warning(
        `${host} would not say whether it offers ${model.name} (${response.status}).`,
        'Ask the assistant something. If it cannot answer, check OPENAI_BASE_URL and OPENAI_MODEL.',
      );
}
