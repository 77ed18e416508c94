import { inject } from 'vitest';
import { createScratchDatabase } from '#scripts/schema/scratch-database.ts';

export interface TestDatabase {
  url: string;
  drop(): Promise<void>;
}

/** A migrated database with no rows, for one test file's own use. */
export function createTestDatabase(): Promise<TestDatabase> {
  const { serverUrl, template } = inject('postgres');
  return createScratchDatabase(serverUrl, template);
}

/** A database with no tables at all. */
export function createEmptyDatabase(): Promise<TestDatabase> {
  return createScratchDatabase(inject('postgres').serverUrl);
}
