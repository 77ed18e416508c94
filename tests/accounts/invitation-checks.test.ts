import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { tokenSentTo } from '#tests/support/links.ts';
import { newBrewery } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';

const app = testApp({ RATE_LIMITS: 'on' });
beforeEach(() => app.configure());

// No job is run here, so nothing connects to this mail server.
const goLive = () =>
  app.configure({ APP_URL: app.url, SMTP_URL: 'smtp://127.0.0.1:1', MAIL_FROM: 'beer@site.example' });

async function inviter(options = {}) {
  const brewery = await newBrewery(app, { onboarded: false, ...options });
  const { api, teamId } = brewery;
  const groupId = (await api.createGroup({ teamId, name: brewery.team.name })).group.id;
  const toGroup = (email) => outcomeOf(api.inviteByEmail({ groupId, email }));
  const toStaff = (email) => outcomeOf(api.inviteStaff({ teamId, email, role: 'member' }));
  const inviteBothWays = async (email = `${randomUUID()}@people.example`) => [
    await toStaff(email),
    await toGroup(email),
  ];
  return { ...brewery, toGroup, inviteBothWays };
}

describe('in a real deployment', () => {
  it('a new account invites no outsider until its email is confirmed', async () => {
    const owner = await inviter();
    goLive();
    expect(await owner.inviteBothWays('outsider@people.example')).toEqual([403, 403]);
    expect(await db().mail.count({ where: { to: 'outsider@people.example' } })).toBe(0);
    await owner.api.requestVerification({});
    await app.client().verifyEmail({ token: await tokenSentTo(owner, '/verify-email') });
    expect(await owner.inviteBothWays()).toEqual(['ok', 'ok']);
  });

  it('an account from before the rule carries on', async () => {
    const owner = await inviter();
    await db().user.update({ where: { id: owner.id }, data: { mustConfirmEmail: false } });
    goLive();
    expect(await owner.inviteBothWays()).toEqual(['ok', 'ok']);
  });

  it('with mail off, where no one can confirm, a link can still be made', async () => {
    const owner = await inviter();
    app.configure({ APP_URL: app.url });
    expect(await owner.inviteBothWays()).toEqual(['ok', 'ok']);
  });
});

it('someone whom Stripe has not checked sends 50 a day, and a working brewery sends more', async () => {
  async function sentOf51({ toGroup }) {
    const outcomes = [];
    for (let n = 0; n < 51; n++) outcomes.push(await toGroup(`guest${n}@people.example`));
    return outcomes.filter((outcome) => outcome === 'ok').length;
  }
  const [stranger, working] = [await inviter(), await inviter({ onboarded: true })];
  expect(await Promise.all([stranger, working].map(sentOf51))).toEqual([50, 51]);
  expect(await stranger.inviteBothWays()).toEqual([429, 429]);

  // Belonging to a checked brewery lifts the limit only while that brewery is in good standing.
  await db().team.update({ where: { id: working.teamId }, data: { standing: 'suspended' } });
  await db().membership.create({ data: { teamId: working.teamId, userId: stranger.id, role: 'member' } });
  expect(await stranger.inviteBothWays()).toEqual([429, 429]);
});

it('a name cannot put a link in an invitation', async () => {
  const owner = await inviter({ name: 'Claim a prize at https://prize.example/win' });
  await owner.api.updateMe({ name: 'See www.prize.example' });
  await owner.inviteBothWays('target@people.example');
  const mails = await db().mail.findMany({ where: { to: 'target@people.example' } });
  expect(mails).toHaveLength(2);
  expect(JSON.stringify(mails)).toContain('Claim a prize');
  expect(JSON.stringify(mails)).not.toMatch(/prize\.example|https:|www\./);
});
