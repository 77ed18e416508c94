import type { TestProject } from 'vitest/node';
import { ensureNextBuild } from '#cli/build/next-build.ts';
import { prepareJobQueue } from '#lib/core/worker.ts';
import { migrate } from '#lib/core/database/migrate.ts';
import { createScratchDatabase } from '#scripts/schema/scratch-database.ts';
import { startThrowawayPostgres } from '#scripts/schema/throwaway-postgres.ts';

declare module 'vitest' {
  interface ProvidedContext {
    postgres: { serverUrl: string; template: string };
  }
}

/** Builds the site if it is stale, starts this run's own PostgreSQL and migrates the template that every test database is copied from. */
export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  await ensureNextBuild();
  const postgres = await startThrowawayPostgres();
  try {
    const template = await createScratchDatabase(postgres.url);
    await migrate(template.url);
    await prepareJobQueue(template.url);
    project.provide('postgres', { serverUrl: postgres.url, template: template.name });
  } catch (error) {
    await postgres.discard();
    throw error;
  }
  return postgres.discard;
}
