import fs from 'node:fs';
import { isLoopbackHost } from '#lib/core/config.ts';
import { inProject } from '#cli/system/project.ts';
import { createInstance } from '#tests/support/launch.ts';

function adoptRunningDemo(baseUrl: string): void {
  const url = new URL(baseUrl);
  if (!isLoopbackHost(url.hostname)) throw new Error('E2E_BASE_URL must be a demo on this machine.');
  process.env.E2E_STAND_IN_URL ??= `http://127.0.0.1:${Number(url.port) + 1}`;
}

/** Playwright's global set-up: a demo of its own, unless E2E_BASE_URL names one that is running. */
export default async function setUp(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.E2E_BASE_URL) {
    adoptRunningDemo(process.env.E2E_BASE_URL);
    return;
  }
  const instance = await createInstance();
  const launcher = await instance.start().catch(async (error: unknown) => {
    await instance.discard();
    throw error;
  });
  // Workers start after this, and read the configuration again with these set.
  process.env.E2E_BASE_URL = instance.url;
  process.env.E2E_STAND_IN_URL = instance.standInUrl;

  return async () => {
    await instance.discard();
    fs.mkdirSync(inProject('test-results'), { recursive: true });
    fs.writeFileSync(inProject('test-results', 'server.log'), launcher.output());
  };
}
