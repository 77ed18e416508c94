// A worker keeps its modules from one test file to the next, so this resets all the state that the product has in them.
import { setClockOffset } from '#lib/core/clock.ts';
import { readConfig, setConfig } from '#lib/core/config.ts';
import { closeDatabase } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';

await closeDatabase();
setClockOffset(0);
setConfig(readConfig({}));
log.level = process.env.TEST_LOG ?? 'silent';
