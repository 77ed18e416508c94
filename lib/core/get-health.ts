import { z } from 'zod';
import { config } from './config.ts';
import { databaseDown } from './database/database-down.ts';
import { db } from './db.ts';
import { anyone, defineOperation } from './operation.ts';

export const getHealth = defineOperation({
  route: 'GET /health',
  summary: 'Say whether this process is ready to serve',
  access: anyone,
  input: z.object({}),
  output: z.object({ status: z.literal('ok'), mode: z.enum(['demo', 'real']) }),
  async run() {
    try {
      await db().$queryRaw`SELECT 1`;
    } catch (cause) {
      throw databaseDown(cause);
    }
    return { status: 'ok' as const, mode: config().mode };
  },
});
