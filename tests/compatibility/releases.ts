import fs from 'node:fs';
import path from 'node:path';
import { inProject } from '#cli/system/project.ts';
import { demoUser } from '#tests/support/demo.ts';

const FOLDER = inProject('tests', 'compatibility', 'released');

/** What `npm run baseline` keeps of one version. */
export function releaseOf(version: string) {
  const file = (name: string) => path.join(FOLDER, version, name);
  return {
    version,
    openApi: file('openapi.json'),
    graphql: file('schema.graphql'),
    backup: file('demo.backup'),
    facts: file('facts.json'),
  };
}

export const listReleases = () => fs.readdirSync(FOLDER).map(releaseOf);

export const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** What the demo's API says about Lantern Brewery, less whatever moves with the clock or the server's address. */
export async function factsAt(url: string) {
  const { api, teamId } = await demoUser([url], 'owner@lantern.example');
  const all = { teamId, pageSize: 200 };
  const facts = { orders: {}, beers: {} };
  for (const { id } of (await api.listOrders(all)).results) {
    const { number, status, totalMinor, feeMinor, payment, lines, timeline } = (await api.getOrder({ orderId: id }))
      .order;
    const { capturedMinor, refundedMinor } = payment;
    const quantities = lines.map((line) => line.quantity);
    facts.orders[number] = {
      status,
      totalMinor,
      feeMinor,
      capturedMinor,
      refundedMinor,
      quantities,
      events: timeline.length,
    };
  }
  for (const { name, imageUrl, variants } of (await api.listBeers(all)).results) {
    facts.beers[name] = {
      photoBytes: imageUrl && (await (await fetch(imageUrl)).bytes()).length,
      variants: Object.fromEntries(variants.map(({ sku, priceMinor, available }) => [sku, { priceMinor, available }])),
    };
  }
  return facts;
}
