// npm run dev: `brewski start`, with `next dev` in place of a build.
import { launch } from '#cli/launcher/launch.ts';
import { runThenExit } from '#lib/server/run.ts';

await runThenExit('service', (run) => launch(run, { dev: true }));
