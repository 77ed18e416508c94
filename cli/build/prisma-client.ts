import { buildIfStale } from './build-step.ts';

export function ensurePrismaClient(signal?: AbortSignal): Promise<void> {
  return buildIfStale(
    {
      name: 'prisma-generate',
      sources: ['prisma/schema', 'prisma.config.ts', 'package-lock.json'],
      output: 'prisma/client',
      command: ['node_modules/prisma/build/index.js', 'generate'],
    },
    signal,
  );
}
