import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { config } from '#lib/core/config.ts';
import { checkDatabase } from '#lib/core/database/check-database.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { closeDatabase, db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { SELF_SIGNED } from './support/self-signed.ts';

const app = testApp();
const NOTIFICATION = 'A'.charCodeAt(0);

/** DATABASE_URL, pointed at a loopback server of the test's own. */
async function urlThrough(onConnection: (socket: net.Socket) => void) {
  const server = net.createServer((socket) => onConnection(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = new URL(config().databaseUrl);
  url.port = String(server.address().port);
  return url.href;
}

/** DATABASE_URL, through a proxy that rewrites what the test's database sends. */
function urlRewriting(rewrite: (message: Buffer) => Buffer | string) {
  const { port, hostname } = new URL(config().databaseUrl);
  return urlThrough((client) => {
    const server = net.connect(Number(port), hostname).on('error', () => {});
    client.pipe(server);
    server.on('data', (message) => client.write(rewrite(message))).on('end', () => client.end());
  });
}

async function reconnect(settings) {
  await closeDatabase();
  app.configure(settings);
  onTestFinished(() => closeDatabase().then(() => app.configure()));
}

test('a direct connection is accepted', async () => {
  await expect(checkDatabase(config().databaseUrl)).resolves.toBeUndefined();
});

test('a server that is too old for the migrations is refused in one line', async () => {
  const version = /(?<before>server_version\0.*?)\d\d(?=\.\d)/gs;
  const url = await urlRewriting((message) =>
    Buffer.from(message.toString('latin1').replace(version, '$<before>16'), 'latin1'),
  );
  await expect(checkDatabase(url)).rejects.toThrow('DATABASE_URL is PostgreSQL 16. Upgrade it to 17 or later.');
});

test('a transaction pooler, which delivers no notification, is refused in one line', async () => {
  const url = await urlRewriting((message) => (message[0] === NOTIFICATION ? '' : message));
  await expect(checkDatabase(url)).rejects.toThrow(/^DATABASE_URL is a transaction pooler.*session mode\.$/);
});

test('a certificate from an unknown authority is explained with sslrootcert', async () => {
  const url = await urlThrough((client) =>
    client.once('data', () => {
      client.write('S');
      new tls.TLSSocket(client, { isServer: true, ...SELF_SIGNED }).on('error', () => {});
    }),
  );
  await expect(checkDatabase(`${url}?sslmode=verify-full`)).rejects.toThrow(/^Cannot connect.*sslrootcert=.*$/);
});

test.each(['', '?options=-c%20timezone%3DAsia%2FTokyo&application_name=other', '?options=-c%20work_mem%3D8MB'])(
  'sessions are in UTC on a server in New York, with the URL ending "%s"',
  async (ending) => {
    const url = config().databaseUrl;
    const name = new URL(url).pathname.slice(1);
    await withConnection(url, (client) => client.query(`ALTER DATABASE ${name} SET timezone = 'America/New_York'`));
    await reconnect({ DATABASE_URL: url + ending });

    expect(
      await db()
        .$queryRaw`SELECT '2026-07-01 12:00Z'::timestamptz AS noon, current_setting('application_name') AS name`,
    ).toEqual([{ noon: new Date('2026-07-01T12:00Z'), name: 'brewski' }]);
    expect((await withConnection(url + ending, (client) => client.query('SHOW timezone'))).rows).toEqual([
      { TimeZone: 'UTC' },
    ]);
  },
);

test('DATABASE_POOL_SIZE bounds the connections', async () => {
  await reconnect({ DATABASE_POOL_SIZE: '4' });
  const backends = await Promise.all(
    Array.from(
      { length: 12 },
      async () => (await db().$queryRaw`SELECT pg_backend_pid() AS id FROM pg_sleep(0.05)`)[0].id,
    ),
  );
  expect(new Set(backends).size).toBeLessThanOrEqual(4);
});
