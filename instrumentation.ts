// Next calls this once in each server process, and answers no request until it has finished.
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === 'nodejs') await (await import('#lib/server/start-server.ts')).startServer();
}
