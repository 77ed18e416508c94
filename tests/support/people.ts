import { randomUUID } from 'node:crypto';
import { hashPassword } from '#lib/accounts/passwords.ts';
import { user as userSchema } from '#lib/accounts/schemas.ts';
import { randomToken } from '#lib/accounts/sessions.ts';
import { createClient } from '#lib/api/client.ts';
import { db } from '#lib/core/db.ts';
import { sha256 } from '#lib/core/text.ts';
import { openBrewery } from './brewery.ts';

export const PASSWORD = 'correct horse battery';

export const DELIVERY = {
  businessName: 'The Packhorse',
  deliveryAddress: { line1: '12 Market Street', city: 'Lancaster', postcode: 'LA1 1HS' },
};

let passwordHash: Promise<string> | undefined;

/**
 * A new account, signed in. It is written straight to the database, because registering hashes a password, which is
 * slow on purpose. Its token is made to last, because tests move the clock by days.
 */
export async function newUser(app, name = 'Pat Buyer') {
  const token = randomToken('bwa');
  const expiresAt = new Date('2999-01-01');
  const created = await db().user.create({
    data: {
      email: `${randomUUID()}@people.example`,
      name,
      passwordHash: await (passwordHash ??= hashPassword(PASSWORD)),
      sessions: { create: { expiresAt, tokens: { create: { kind: 'access', hash: sha256(token), expiresAt } } } },
    },
  });
  return { ...userSchema.parse(created), token, api: app.client(token) as ReturnType<typeof createClient> };
}

export async function newStaff(app, teamId: string, role: 'owner' | 'admin' | 'member') {
  const user = await newUser(app, `Sam ${role}`);
  await db().membership.create({ data: { teamId, userId: user.id, role } });
  return user;
}

export async function newOperator(app, role: 'su' | 'support' = 'su') {
  const user = await newUser(app, 'Olu Operator');
  const { team } = await user.api.createTeam({ name: `Platform ${role}` });
  await db().team.update({ where: { id: team.id }, data: { role } });
  return { ...user, teamId: team.id };
}

export async function newSupportStaff(app, operator) {
  const user = await newUser(app, 'Sue Support');
  const { url } = await operator.api.inviteSupportStaff({ email: user.email });
  const { team } = await user.api.acceptStaffInvitation({ token: new URL(url).searchParams.get('token') });
  return { ...user, teamId: team.id };
}

/** A brewery and its owner. */
export async function newBrewery(app, options = {}) {
  const owner = await newUser(app, 'Bo Brewer');
  const { listBeer, ...brewery } = await openBrewery(owner.api, app, options);
  /** Lists a beer in one format, and gives that variant. */
  const sell = async (beer = {}) => (await listBeer(beer)).variant;
  return { ...owner, ...brewery, sell };
}

/** A visitor with a cookie jar, as a browser has. */
export function newGuest(app) {
  const jar = { cookie: '', token: '' };
  async function send(url: string, init: RequestInit) {
    const headers = new Headers(init.headers);
    if (jar.cookie) headers.set('Cookie', jar.cookie);
    if (jar.token) headers.set('Authorization', `Bearer ${jar.token}`);
    const response = await fetch(url, { ...init, headers });
    jar.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? jar.cookie;
    return response;
  }
  return { api: createClient({ baseUrl: `${app.url}/api`, fetch: send }), signIn: (user) => (jar.token = user.token) };
}
