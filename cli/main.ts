// The `brewski` command.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { COMMANDS, helpFor, overview } from './commands/commands.ts';
import { runThenExit } from '#lib/server/run.ts';
import { messageOf } from '#lib/core/errors.ts';
import { projectVersion } from './system/project.ts';

const USAGE_ERROR = 2;

function leave(code: number, text: string): never {
  (code === 0 ? console.log : console.error)(text);
  process.exit(code);
}

const [name = '', ...args] = process.argv.slice(2);
if (['--help', '-h', 'help'].includes(name)) leave(0, overview());
if (['--version', '-v'].includes(name)) leave(0, projectVersion());
const command =
  COMMANDS.find((known) => known.name === name) ??
  leave(USAGE_ERROR, name ? `There is no command "${name}".\n\n${overview()}` : overview());

function readArguments(): ReturnType<typeof parseArgs> {
  try {
    const options = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
    return parseArgs({ args, options, allowPositionals: command.takesFile });
  } catch (error) {
    leave(USAGE_ERROR, `${messageOf(error).split('. ')[0]}.\n\n${helpFor(command)}`);
  }
}

const { values: flags, positionals } = readArguments();
const [file = ''] = positionals;
if (flags.help) leave(0, helpFor(command));
if (command.takesFile && (!file || positionals.length > 1)) leave(USAGE_ERROR, `Name one file.\n\n${helpFor(command)}`);

await runThenExit(command.kind, (run) => command.run(run, { file: file && path.resolve(file), flags }));
