import { randomUUID } from 'node:crypto';
import { expect, request, test } from '@playwright/test';
import { TEAM_COOKIE } from '#components/admin/team-cookie.ts';
import { apiAs } from './support/orders.ts';
import { addressOf, PAGES, recordsOf } from './support/pages.ts';
import { signIn } from './support/sign-in.ts';
import { newAccount, newSeller, PASSWORD } from './support/traders.ts';

const STAFF = ['owner', 'member'];
const IN_ANY_TEAM = [...STAFF, 'stranger', 'support'];
const SIGNED_IN = [...IN_ANY_TEAM, 'buyer'];
const EVERYONE = [...SIGNED_IN, 'visitor'];

// The first match decides. A new page in the admin is held to the admin's rules without being named.
const WHO_MAY_SEE: [RegExp, string[]][] = [
  [/^\(admin\)\/platform/, ['support']],
  [/^\(admin\).*history\/\[runId\]/, ['owner']],
  [/^\(admin\).*\[groupId\]\/orders/, STAFF],
  [/^\(admin\).*\[groupId\]/, [...STAFF, 'support']],
  [/^\(admin\).*\[/, STAFF],
  [/^\(admin\)/, IN_ANY_TEAM],
  [/\[orderId\]\/invoice/, [...STAFF, 'buyer']],
  [/^\(shop\)\/shop\/(orders|checkout)\/\[/, ['buyer']],
  [/^\(shop\)\/(account|shop\/(orders|checkout|invoices|addresses|cards|following|owed))|new-brewery/, SIGNED_IN],
  [/breweries\/\[slug\]\/account/, SIGNED_IN],
  [/./, EVERYONE],
];

const SECRET = { brewery: `Draft${randomUUID().slice(0, 8)}`, order: `Pub${randomUUID().slice(0, 8)}` };

let values, browsers;

async function joining(invite) {
  const person = await newAccount();
  const { url } = await invite(person.email);
  await person.api.acceptStaffInvitation({ token: new URL(url).searchParams.get('token') });
  return person;
}

/** Every browser asks for the brewery's team, whether or not its user is in it. */
async function browserOf(person, teamId) {
  const baseURL = process.env.E2E_BASE_URL;
  const scope = { domain: new URL(baseURL).hostname, path: '/', expires: -1, httpOnly: false, secure: false };
  const cookies = [{ name: TEAM_COOKIE, value: teamId, sameSite: 'Lax', ...scope }];
  const context = await request.newContext({ baseURL, storageState: { cookies, origins: [] } });
  if (person) await signIn({ request: context }, person.email, PASSWORD);
  return context;
}

test.beforeAll(async () => {
  const [owner, stranger, buyer, operator] = await Promise.all([
    newSeller(),
    newSeller(),
    newAccount(),
    apiAs('admin@platform.example'),
  ]);
  const teamId = owner.id;
  const beer = await owner.sell();
  values = await recordsOf(owner, beer, buyer, SECRET);
  const member = await joining((email) => owner.api.inviteStaff({ teamId, email, role: 'member' }));
  const support = await joining((email) => operator.inviteSupportStaff({ email }));
  const people = Object.entries({ owner, member, stranger, support, buyer, visitor: null });
  browsers = Object.fromEntries(
    await Promise.all(people.map(async ([who, one]) => [who, await browserOf(one, teamId)])),
  );
});

test.afterAll(() => Promise.all(Object.values(browsers).map((context) => context.dispose())));

/** Once streaming has begun the status is 200, and Next puts a redirect or a 404 in the page instead. */
async function look(who, address) {
  const reply = await browsers[who].get(address, { maxRedirects: 0 });
  const html = await reply.text();
  const sentTo = reply.headers().location ?? /NEXT_REDIRECT;\w+;([^;]*)/.exec(html)?.[1] ?? '';
  const isRefused =
    reply.status() === 404 ||
    html.includes('NEXT_HTTP_ERROR_FALLBACK;404') ||
    /^\/(sign-in|new-brewery|shop\/orders)/.test(sentTo);
  return { html, verdict: reply.status() >= 500 ? 'broken' : isRefused ? 'refused' : 'shown' };
}

for (const file of PAGES) {
  test(`app/${file} is shown only to those who may see it`, async () => {
    const [, allowed] = WHO_MAY_SEE.find(([pattern]) => pattern.test(file));
    for (const who of EVERYONE) {
      const { html, verdict } = await look(who, addressOf(file, values));
      expect.soft(verdict, who).toBe(allowed.includes(who) ? 'shown' : 'refused');
      // The demo's outbox shows everyone's email on purpose.
      if (file.startsWith('outbox') || STAFF.includes(who)) continue;
      expect.soft(html.includes(SECRET.brewery), `${who} sees a draft beer`).toBe(false);
      const knowsOrder = who === 'buyer' || (who === 'support' && file.includes('platform'));
      if (!knowsOrder) expect.soft(html.includes(SECRET.order), `${who} sees the order`).toBe(false);
    }
  });
}

test('an id that names nothing gives a real 404 in the admin', async () => {
  const unknown = Object.fromEntries(Object.keys(values).map((name) => [name, randomUUID()]));
  for (const file of PAGES.filter((one) => /^\(admin\).*\[/.test(one))) {
    const reply = await browsers[file.includes('platform') ? 'support' : 'owner'].get(addressOf(file, unknown));
    expect.soft(reply.status(), file).toBe(404);
  }
});
