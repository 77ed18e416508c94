// The simulation's own server process: the API's route handlers and the real worker. Its parent moves its clock, and kills it.
import { jobs } from '#lib/api/generated/jobs.ts';
import { setClockOffset } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { startWorker } from '#lib/core/worker.ts';
import { startApiServer } from '#tests/support/api-server.ts';

setClockOffset(Number(process.argv[2]));
process.on('message', ({ clockOffset }) => setClockOffset(clockOffset));
process.on('disconnect', () => process.exit());
await Promise.all([startWorker(jobs), startApiServer(config().port)]);
process.send('ready');
