import type { Command } from './command.ts';

export const COMMANDS: Command[] = [
  {
    name: 'start',
    kind: 'service',
    summary: 'Serve the shop, the admin and the API, and run jobs',
    details: 'Without APP_URL it is a demo. With RUN_JOBS=off it leaves jobs to "brewski worker".',
    run: async (run) => (await import('#cli/launcher/launch.ts')).launch(run, { dev: false }),
  },
  {
    name: 'worker',
    kind: 'service',
    summary: 'Run jobs, and serve nothing',
    details: 'It needs DATABASE_URL, and the same settings as the web processes.',
    run: async (run) => (await import('#cli/launcher/launch.ts')).launchWorker(run),
  },
  {
    name: 'create-admin',
    kind: 'task',
    summary: 'Make an operator of the platform',
    details:
      'At a terminal it asks for what is missing. The password comes from standard input, from\nBREWSKI_ADMIN_PASSWORD or from a prompt. Given none, it makes one and shows it once.',
    options: {
      email: { type: 'string', help: 'What they sign in with' },
      name: { type: 'string', help: 'What the audit log calls them' },
      'password-stdin': { type: 'boolean', help: 'Read the password from standard input' },
      reset: { type: 'boolean', help: 'If the email has an account, replace its password and end its sign-ins' },
    },
    run: async (run, args) => (await import('./create-admin.ts')).createAdmin(run, args),
  },
  {
    name: 'doctor',
    kind: 'task',
    summary: 'Check the deployment and its outside services, and say how to mend each fault',
    details: 'Run it while Brewski is running. It changes nothing, and exits with 1 if a check fails.',
    run: async (run) => (await import('./doctor.ts')).doctor(run),
  },
  {
    name: 'backup',
    kind: 'task',
    takesFile: true,
    summary: 'Write a snapshot of the database, images and waiting jobs included',
    details: 'Brewski may be running. FILE is replaced only if it is an earlier backup.',
    run: async (run, args) => (await import('./backup.ts')).backUp(run, args),
  },
  {
    name: 'restore',
    kind: 'task',
    takesFile: true,
    summary: 'Bring back everything in a backup, or change nothing',
    details: 'Stop every Brewski process first. A backup from an older version is migrated.',
    options: { force: { type: 'boolean', help: 'Replace what the database holds' } },
    run: async (run, args) => (await import('./backup.ts')).restore(run, args),
  },
];

const usageOf = ({ name, takesFile }: Command): string => (takesFile ? `${name} FILE` : name);
const row = (term: string, meaning: string): string => `  ${term.padEnd(18)}${meaning}`;

export function overview(): string {
  return [
    'Usage: brewski COMMAND [--help]',
    COMMANDS.map((command) => row(usageOf(command), command.summary)).join('\n'),
    'Settings come from the environment, then from .env in this folder. docs/running.md lists them.',
  ].join('\n\n');
}

export function helpFor(command: Command): string {
  const options = Object.entries(command.options ?? {}).map(([flag, { type, help }]) =>
    row(type === 'string' ? `--${flag} ${flag.toUpperCase()}` : `--${flag}`, help),
  );
  return [`Usage: brewski ${usageOf(command)}`, `${command.summary}.\n${command.details}`, options.join('\n')]
    .filter(Boolean)
    .join('\n\n');
}
