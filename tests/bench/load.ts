import http from 'node:http';

const REQUEST_TIMEOUT_MS = 30_000;
const MAX_ERRORS = 20;

const agent = new http.Agent({ keepAlive: true });

/** One request with as little client work as can be, since the client shares the machine. Rejects unless it is a 2xx. */
export function send(url: string, { method = 'GET', headers = {}, body = undefined } = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = http.request(url, { method, headers, agent, timeout: REQUEST_TIMEOUT_MS }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('error', reject).on('end', () => {
        const text = Buffer.concat(chunks).toString();
        if (response.statusCode < 300) resolve(text);
        else reject(new Error(`${response.statusCode} from ${method} ${url}: ${text.slice(0, 200)}`));
      });
    });
    request.on('error', reject).on('timeout', () => request.destroy(new Error(`No answer from ${url}`)));
    request.end(body);
  });
}

/** Closed loop: each client starts its next piece of work when its last has been answered and checked. */
export async function drive(work: (client: number) => Promise<void>, clients: number, seconds: number) {
  const times: number[] = [];
  const errors: string[] = [];
  const startedAt = performance.now();
  async function loop(client: number) {
    while (performance.now() - startedAt < seconds * 1000 && errors.length < MAX_ERRORS) {
      const began = performance.now();
      await work(client).then(
        () => times.push(performance.now() - began),
        (error) => errors.push(error.message),
      );
    }
  }
  await Promise.all(Array.from({ length: clients }, (_, client) => loop(client)));
  const perSec = times.length / ((performance.now() - startedAt) / 1000);
  times.sort((a, b) => a - b);
  const percentile = (share: number) => times[Math.ceil(times.length * share) - 1] ?? 0;
  return { count: times.length, perSec, p50: percentile(0.5), p95: percentile(0.95), errors };
}
