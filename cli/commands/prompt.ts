import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { Failure } from '#lib/core/errors.ts';

/** Asks one question at the terminal. */
export async function prompt(question: string, { hidden = false } = {}): Promise<string> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stdout;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  if (hidden) process.stdout.write(question);
  try {
    return await terminal.question(question);
  } catch {
    throw new Failure('\nNothing was changed.');
  } finally {
    terminal.close();
    if (hidden) process.stdout.write('\n');
  }
}
