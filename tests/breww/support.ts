import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { newBrewery } from '#tests/support/people.ts';

/** Ids in the stand-in's catalogue. */
export const PALE = { drinkId: '1', keg: '101', firkin: '102', cans: '103' };
/** Pilot Light has 480 single cans. Only the demo's catalogue has its case of 24, of which none are packed. */
export const PILOT = { drinkId: '5', singles: '502', cases: '503' };

/** A brewery connected to a Breww account of its own, and the controls of that account. */
export async function brewwBrewery(app, { connect = true, onboarded = false, ...account } = {}) {
  const brewery = await newBrewery(app, { onboarded });
  const { api, teamId } = brewery;
  const { key, business } = await app.control('breww/accounts', account);
  if (connect) await api.connectBreww({ teamId, apiKey: key });
  const breww = (path: string, body = {}) => app.control(`breww/${path}`, { key, ...body });

  async function finished(started) {
    const { run } = await started;
    await app.settle();
    return (await api.getBrewwRun({ runId: run.id })).run;
  }

  return {
    ...brewery,
    key,
    business,
    breww,
    requests: async () => (await breww('requests')).requests.map(({ url }) => url),
    status: async () => (await api.getBrewwStatus({ teamId })).status,
    beers: async () => (await api.listBeers({ teamId, pageSize: 200, sort: 'name' })).results,
    read: () => finished(api.startBrewwRead({ teamId })),
    importBeers: (choices = {}) => finished(api.startBrewwImport({ teamId, ...choices })),
    sync: () => finished(api.startBrewwSync({ teamId })),
  };
}

/** Plays a Breww that sends what the stand-in never would. `reply` gives the body for a URL. */
export async function scriptedServer(reply) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request.url);
    response.end(JSON.stringify(reply(new URL(request.url, `http://${request.headers.host}`))));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, seen };
}
