// Writes everything that follows from the operations' and jobs' definitions. With --check, fails when any of it is stale.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { buildOpenApi } from '#lib/api/openapi.ts';
import { readConfig, setConfig } from '#lib/core/config.ts';
import type { Operation } from '#lib/core/operation.ts';
import { links } from '#lib/graphql/links/links.ts';
import { buildSchema } from '#lib/graphql/schema/build-schema.ts';
import { discover, requireDistinct, type Definition } from './generate/discover.ts';
import { renderDocuments, renderSchema, strayDocuments } from './generate/graphql.ts';
import { renderJobList, renderOperationList, renderEndpoints, type LoadedOperation } from './generate/render.ts';
import { renderRouteFiles, strayRouteFiles } from './generate/route-files.ts';

async function loadOperation(definition: Definition): Promise<LoadedOperation> {
  const exports = (await import(definition.specifier)) as Record<string, Operation>;
  return { ...definition, operation: exports[definition.name] as Operation };
}

async function wantedFiles(): Promise<Map<string, string>> {
  const operations = await Promise.all(discover('defineOperation').map(loadOperation));
  requireDistinct(operations.map(({ operation }) => operation.route));
  const byName = Object.fromEntries(operations.map(({ name, operation }) => [name, operation]));
  const schema = buildSchema(byName, links);
  const sources: [string, string][] = [
    ...renderRouteFiles(operations),
    ...(await renderDocuments(schema)),
    ['lib/api/generated/operations.ts', renderOperationList(operations)],
    ['lib/api/generated/endpoints.ts', renderEndpoints(operations)],
    ['lib/api/generated/jobs.ts', renderJobList(discover('defineJob'))],
  ];
  const style = { ...(await resolveConfig('package.json')), plugins: [], parser: 'typescript' };
  const files = new Map<string, string>();
  for (const [file, source] of sources) files.set(file, await format(source, style));
  files.set('docs/openapi.json', `${JSON.stringify(buildOpenApi(byName), null, 2)}\n`);
  return files.set('docs/schema.graphql', renderSchema(schema));
}

const contentOf = (file: string): string | null => (existsSync(file) ? readFileSync(file, 'utf8') : null);

setConfig(readConfig({}));
const wanted = await wantedFiles();
const stale = [...wanted].filter(([file, content]) => contentOf(file) !== content);
const stray = [strayRouteFiles, strayDocuments].flatMap((find) => find([...wanted.keys()]));

if (process.argv.includes('--check')) {
  const files = [...stale.map(([file]) => file), ...stray];
  if (files.length > 0) {
    console.error(`These files are stale. Run "npm run generate".\n${files.join('\n')}`);
    process.exitCode = 1;
  }
} else {
  for (const file of stray) rmSync(file);
  for (const [file, content] of stale) {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
