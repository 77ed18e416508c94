import { randomBytes } from 'node:crypto';
import type pg from 'pg';
import { errorCode, Failure, messageOf } from '#lib/core/errors.ts';
import { finishesWithin } from '#lib/core/wait.ts';
import { withConnection } from './connection.ts';

// Search needs the `pg_c_utf8` collation. An older server would fail part of the way through the migrations.
const OLDEST_VERSION = 17;
const NOTIFICATION_WAIT_MS = 5000;
const UNKNOWN_AUTHORITY = /SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE|UNABLE_TO_GET_ISSUER_CERT/;

/** A pooler in transaction mode takes the session away after LISTEN, so a NOTIFY from another connection is lost. */
function keepsSessions(url: string): Promise<boolean> {
  const channel = `brewski_check_${randomBytes(8).toString('hex')}`;
  return withConnection(url, async (listener) => {
    const notified = new Promise((resolve) => listener.once('notification', resolve));
    await listener.query(`LISTEN ${channel}`);
    await withConnection(url, (sender) => sender.query(`NOTIFY ${channel}`));
    return finishesWithin(notified, NOTIFICATION_WAIT_MS);
  });
}

export async function majorVersionOf(client: pg.Client): Promise<number> {
  const { rows } = await client.query<{ server_version: string }>('SHOW server_version');
  return Number.parseInt(rows[0]?.server_version ?? '');
}

function connectionFailure(error: unknown): Failure {
  const advice = UNKNOWN_AUTHORITY.test(errorCode(error) ?? '')
    ? ' Download your provider’s CA certificate, and add sslrootcert=/path/to/ca.pem to the URL.'
    : '';
  return new Failure(`Cannot connect to DATABASE_URL: ${messageOf(error).split(/[;\n]/)[0]}.${advice}`);
}

/** Throws a one-line `Failure` unless Brewski can run on this database. It stores nothing. */
export async function checkDatabase(url: string): Promise<void> {
  const cannotConnect = (error: unknown): never => {
    throw connectionFailure(error);
  };
  const version = await withConnection(url, majorVersionOf).catch(cannotConnect);
  if (version < OLDEST_VERSION)
    throw new Failure(`DATABASE_URL is PostgreSQL ${version}. Upgrade it to ${OLDEST_VERSION} or later.`);
  if (await keepsSessions(url).catch(cannotConnect)) return;
  throw new Failure(
    'DATABASE_URL is a transaction pooler, which breaks LISTEN and session locks. Use the direct address, or a pooler in session mode.',
  );
}
