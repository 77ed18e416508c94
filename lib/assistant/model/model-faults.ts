import { z } from 'zod';
import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import type { ModelConfig } from '#lib/core/config.ts';
import { db, transaction } from '#lib/core/db.ts';

export const MODEL_ALERT = 'assistant-model';
const MEANWHILE = 'Until then the assistant can only open pages and search, and no message counts against a plan.';

const errorCodeFields = z.object({ code: z.unknown().optional(), type: z.unknown().optional() });
const withErrorField = z.object({ error: errorCodeFields.nullish().catch(null) });

/** The SDK keeps OpenAI's own words in `data`: an HTTP error's body, an `error` event or a failed response. */
const sdkError = z.object({
  statusCode: z.number().optional(),
  data: z
    .object({ ...errorCodeFields.shape, ...withErrorField.shape, response: withErrorField.nullish() })
    .optional()
    .catch(undefined),
});

function statusAndCodesOf(error: unknown): { status?: number; codes: unknown[] } {
  const { statusCode: status, data } = sdkError.safeParse(error).data ?? {};
  return { status, codes: [data, data?.error, data?.response?.error].flatMap((one) => [one?.code, one?.type]) };
}

export function isReasoningRefused(error: unknown): boolean {
  return statusAndCodesOf(error).codes.includes('invalid_encrypted_content');
}

function lastingFault(error: unknown, model: ModelConfig): { title: string; advice: string } | null {
  const { status, codes } = statusAndCodesOf(error);
  if (status === 401 || codes.includes('invalid_api_key')) {
    return {
      title: "The assistant's API key was refused",
      advice: 'Set OPENAI_API_KEY to a working key, and restart Brewski.',
    };
  }
  if (codes.includes('insufficient_quota')) {
    return {
      title: "The assistant's OpenAI quota is spent",
      advice: 'Add credit, or raise the spending limit, in the billing settings of the OpenAI account.',
    };
  }
  if (!codes.includes('model_not_found')) return null;
  return {
    title: `The assistant's model, ${model.name}, is not available`,
    advice:
      'It has been retired, or this key may not use it. Set OPENAI_MODEL to a current model, and restart Brewski.',
  };
}

/** Alerts the operator if this failure will last until someone acts, and returns whether it will. */
export async function alertIfLasting(error: unknown, model: ModelConfig): Promise<boolean> {
  const fault = lastingFault(error, model);
  if (!fault) return false;
  await transaction((tx) =>
    alertOperator(tx, { key: MODEL_ALERT, title: fault.title, advice: `${fault.advice} ${MEANWHILE}` }),
  );
  return true;
}

export function clearModelAlert(): Promise<void> {
  return clearOperatorAlert(db(), MODEL_ALERT);
}
