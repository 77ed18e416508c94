import fs from 'node:fs';
import { NEXT_ENVIRONMENT } from '#cli/system/environment.ts';
import { inProject } from '#cli/system/project.ts';
import { buildIfStale } from './build-step.ts';
import { ensurePrismaClient } from './prisma-client.ts';

const SOURCES = [
  'app',
  'components',
  'lib',
  'public',
  'prisma/schema',
  'instrumentation.ts',
  'proxy.ts',
  'next.config.ts',
  'postcss.config.mjs',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
];

/** In a container, Next makes an empty `cache` folder for its telemetry preference, even with telemetry off. */
async function removeStrayCacheFolder(): Promise<void> {
  await fs.promises.rmdir(inProject('cache')).catch(() => {});
}

/** Builds the site. The build sees no settings and no database, so one build serves every instance. */
export async function ensureNextBuild(signal?: AbortSignal): Promise<void> {
  await ensurePrismaClient(signal);
  await buildIfStale(
    {
      name: 'next-build',
      announcement: 'Building Brewski…',
      sources: SOURCES,
      output: '.next',
      command: ['node_modules/next/dist/bin/next', 'build'],
      env: { ...NEXT_ENVIRONMENT, NODE_ENV: 'production' },
    },
    signal,
  ).finally(removeStrayCacheFolder);
}
