import { once } from 'node:events';
import net from 'node:net';

/** Binds a port, lets it go and returns its number. Rejects as `listen` does. */
export async function probePort(port: number, host: string): Promise<number> {
  const server = net.createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const bound = (server.address() as net.AddressInfo).port;
  await once(server.close(), 'close');
  return bound;
}

export function anyFreePort(): Promise<number> {
  return probePort(0, '127.0.0.1');
}
