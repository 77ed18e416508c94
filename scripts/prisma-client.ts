// Generates prisma/client when the schema has changed.
import { ensurePrismaClient } from '#cli/build/prisma-client.ts';
import { messageOf } from '#lib/core/errors.ts';
import { stopSignal } from '#lib/server/signals.ts';

try {
  await ensurePrismaClient(stopSignal());
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
