import type { Run } from '#lib/server/run.ts';

export interface Arguments {
  /** An absolute path, or empty for a command that takes no file. */
  file: string;
  flags: Record<string, unknown>;
}

export interface Command {
  name: string;
  kind: 'service' | 'task';
  summary: string;
  details: string;
  takesFile?: boolean;
  options?: Record<string, { type: 'string' | 'boolean'; help: string }>;
  run(run: Run, args: Arguments): Promise<void>;
}
