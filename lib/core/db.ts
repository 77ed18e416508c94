import { Socket } from 'node:net';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { PrismaClient, type Prisma } from '#prisma/client/client.ts';
import { config, requiredSetting } from './config.ts';
import { SET_UTC } from './database/connection.ts';
import { databaseDown } from './database/database-down.ts';
import { AppError } from './errors.ts';
import { log } from './log.ts';
import { statementNamer } from './database/statement-names.ts';

export type Transaction = Prisma.TransactionClient;

interface Database {
  pool: pg.Pool;
  client: PrismaClient;
  nameOf(sql: string): string;
}

// A connection takes its prepared statements with it.
const IDLE_MS = 60_000;
// Our queries are many and short: compiling one, or starting workers for it, costs more than it saves. Storage is solid-state.
const PLANNER_SETTINGS = 'SET jit = off; SET max_parallel_workers_per_gather = 0; SET random_page_cost = 1.1';
// A restore looks for this name, to see whether the database is in use.
const SESSION_SETTINGS = `${SET_UTC}; SET application_name = 'brewski'; ${PLANNER_SETTINGS}`;

// Next loads this module once for each of its bundles, and they all share one pool.
const shared = globalThis as {
  brewskiDatabase?: Database;
  brewskiSockets?: Set<Socket>;
};
const sockets = (shared.brewskiSockets ??= new Set());

function openSocket(): Socket {
  const socket = new Socket();
  sockets.add(socket);
  return socket.once('close', () => sockets.delete(socket));
}

/** Fails every query under way. Those sent to a server that has vanished would otherwise wait for many minutes. */
export function dropConnections(): void {
  for (const socket of sockets) socket.destroy();
}

export function openPool(max: number, changes: pg.PoolConfig = {}): pg.Pool {
  const pool = new pg.Pool({
    connectionString: requiredSetting('databaseUrl'),
    max,
    connectionTimeoutMillis: 10_000,
    onConnect: (client) => client.query(SESSION_SETTINGS),
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
    stream: openSocket,
    ...changes,
  });
  // Without listeners, a dropped connection would end the process.
  pool.on('error', (err) => log.warn({ err }, 'database connection lost'));
  pool.on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

function database(): Database {
  if (!shared.brewskiDatabase) {
    const pool = openPool(config().databasePoolSize, { idleTimeoutMillis: IDLE_MS });
    const nameOf = statementNamer();
    const client = new PrismaClient({
      adapter: new PrismaPg(pool, { statementNameGenerator: ({ sql }) => nameOf(sql) }),
      transactionOptions: { maxWait: 15_000, timeout: 30_000 },
    });
    shared.brewskiDatabase = { pool, client, nameOf };
  }
  return shared.brewskiDatabase;
}

export function db(): PrismaClient {
  return database().client;
}

/**
 * Runs one statement by itself, without Prisma, for the few that are run so often that its overhead shows. Turn
 * `prepare` off for one whose best plan depends on its values.
 */
export async function runSql<Rows extends object[]>(
  { text, values }: Prisma.Sql,
  { prepare = true }: { prepare?: boolean } = {},
): Promise<Rows> {
  const { pool, nameOf } = database();
  try {
    return (await pool.query({ name: prepare ? nameOf(text) : '', text, values })).rows as Rows;
  } catch (error) {
    // Further up, a socket's error could be any service's.
    throw error instanceof Error && ('syscall' in error || error instanceof AggregateError)
      ? databaseDown(error)
      : error;
  }
}

const isDeadlock = (error: unknown): boolean => error instanceof Error && /40P01|deadlock/.test(error.message);

/** Locks are taken in one order, so a deadlock is a bug. It is logged, and the work runs once more so that no one is refused for it. */
export async function transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  try {
    return await db().$transaction(work);
  } catch (err) {
    if (err instanceof AppError || !isDeadlock(err)) throw err;
    log.error({ err }, 'deadlock');
    return db().$transaction(work);
  }
}

export async function closeDatabase(): Promise<void> {
  const closing = shared.brewskiDatabase;
  shared.brewskiDatabase = undefined;
  await closing?.client.$disconnect();
  await closing?.pool.end();
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'P2002';
}

/** Runs a write, and turns a clash with a unique key into the given error. */
export async function unlessDuplicate<T>(write: Promise<T>, duplicate: () => Error): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw isUniqueViolation(error) ? duplicate() : error;
  }
}
