// npm run build: Prisma's client, then `next build`, unless both are up to date.
import { ensureNextBuild } from '#cli/build/next-build.ts';
import { runThenExit } from '#lib/server/run.ts';

await runThenExit('task', ({ signal }) => ensureNextBuild(signal));
