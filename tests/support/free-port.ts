import { randomInt } from 'node:crypto';
import { probePort } from '#cli/system/ports.ts';

const handedOut = new Set<number>();

/** A free port from below the range the system gives to outgoing connections, so that it stays free. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = randomInt(12_000, 32_000);
    if (handedOut.has(port)) continue;
    handedOut.add(port);
    if (await probePort(port, '127.0.0.1').catch(() => null)) return port;
  }
}
