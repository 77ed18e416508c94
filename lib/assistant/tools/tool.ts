import type { z } from 'zod';
import type { Action } from '#lib/assistant/frames.ts';
import type { TeamGrant } from '#lib/accounts/access.ts';
import { callerFor } from '#lib/core/caller.ts';
import { AppError } from '#lib/core/errors.ts';
import { perform, type Operation } from '#lib/core/operation.ts';

export interface Context extends TeamGrant {
  signal: AbortSignal;
}

export interface Outcome {
  /** This is sent to the model. */
  result: unknown;
  /** This Markdown is shown to the user if no model describes the result. */
  say: string;
  action?: Action;
}

/**
 * A proposal describes a change, using the real record. `summary` must hold every fact that the user's approval relies
 * on.
 */
export interface Proposal {
  operation: Operation;
  input: Record<string, unknown>;
  summary: string;
  /** This is the text of the button that approves it. */
  label: string;
  /** Turns the operation's output into Markdown for the user. */
  done(output: never): string;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  description: string;
  /** This is shown while the tool runs, and in the log. */
  activity: string;
  input: Input;
  writes?: true;
  /**
   * This must change nothing. A proposal waits for the user to approve its card. If it returns null, `run` is called.
   */
  propose?(input: z.output<Input>, context: Context): Promise<Proposal | null>;
  run?(input: z.output<Input>, context: Context): Promise<Outcome>;
}

export function defineTool<Input extends z.ZodObject>(tool: Tool<Input>): Tool<Input> {
  return tool;
}

/** Runs an operation as the user, but as though the session's team were their only one. */
export function performInTeam<Input extends z.ZodObject, Output extends z.ZodType, Grant>(
  { actor, team }: TeamGrant,
  operation: Operation<Input, Output, Grant>,
  input: z.input<Input>,
): Promise<z.output<Output>> {
  return perform(operation, callerFor({ ...actor, teams: [team] }), input).catch((error: unknown) => {
    const isForbidden = error instanceof AppError && error.code === 'forbidden';
    throw isForbidden ? new AppError('forbidden', `That is not open to you in ${team.name}.`) : error;
  });
}
