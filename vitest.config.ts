import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { settingNames } from './cli/system/environment.ts';
import { SlowestFirst } from './tests/support/slowest-first.ts';

export default defineConfig(({ mode }) => {
  // Tests never see the developer's settings. Only `npm run test:stripe` is given the Stripe keys.
  for (const name of settingNames()) {
    if (mode !== 'real-stripe' || !name.startsWith('STRIPE_')) Reflect.deleteProperty(process.env, name);
  }
  return {
    envDir: false,
    // Vite would choose the CommonJS build while Node gives Yoga the ES one, and two copies cannot share a schema.
    resolve: { alias: [{ find: /^graphql$/, replacement: fileURLToPath(import.meta.resolve('graphql')) }] },
    // The tests load Next's production build, and with it the production React, which has no development JSX.
    oxc: { jsx: { development: false } },
    test: {
      include: ['tests/**/*.test.{ts,tsx}'],
      globalSetup: ['tests/support/global-setup.ts'],
      setupFiles: ['tests/support/before-each-file.ts'],
      // Loading and warming up the product again for each file would take longer than most files' tests.
      isolate: false,
      // One for each core. Vitest would leave one idle.
      maxWorkers: '100%',
      sequence: { sequencer: SlowestFirst },
      testTimeout: 60_000,
      hookTimeout: 120_000,
    },
  };
});
