import { config, localUrl, SettingError } from '#lib/core/config.ts';
import { type Run, runThenExit } from './run.ts';

const NODE_MAJOR = 24;

const shared = globalThis as { brewskiServerStart?: Promise<void> };

function checkEnvironment(): void {
  if (Number.parseInt(process.versions.node) < NODE_MAJOR) {
    throw new SettingError(`Brewski needs Node ${NODE_MAJOR}. "npx next start" uses the one in node_modules.`);
  }
  const { mode, databaseUrl } = config();
  // `brewski start` provides a database, and the demo's data and stand-ins. `next start` alone has none of them.
  if (process.env.STARTED_BY_BREWSKI || (mode === 'real' && databaseUrl)) return;
  throw new SettingError('"next start" needs DATABASE_URL, APP_URL and APP_SECRET. For the demo, run "npm start".');
}

async function startUp(run: Run): Promise<void> {
  checkEnvironment();
  const { mode, appUrl, runsJobs } = config();
  process.env.NEXTAUTH_URL = appUrl;
  // These are loaded only now, because the logger reads the settings as it loads, and they may be wrong.
  const { observeRequests } = await import('./observe-requests.ts');
  const { startJobs, startServices } = await import('./services.ts');
  const { printWarnings } = await import('./warnings.ts');

  const requests = observeRequests();
  await startServices(run);
  if (runsJobs) await startJobs(run);
  run.shutdown.add('the web server', requests.drain);
  await printWarnings();
  const notes = [mode === 'demo' ? 'demo' : `serving ${appUrl}`, !runsJobs && 'running no jobs'];
  console.log(`Brewski is ready at ${localUrl(config())} (${notes.filter(Boolean).join(', ')})`);
}

/** Starts everything that a web process has besides Next, once, and stops it in order on a signal. A failure ends the process. */
export function startServer(): Promise<void> {
  return (shared.brewskiServerStart ??= new Promise((resolve) => {
    // Next's own listeners would exit as soon as the last request had been answered, with jobs still under way.
    process.removeAllListeners('SIGINT').removeAllListeners('SIGTERM');
    void runThenExit('service', (run) => startUp(run).then(resolve));
  }));
}
