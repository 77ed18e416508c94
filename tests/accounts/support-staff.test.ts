import { beforeAll, expect, it } from 'vitest';
import { operations } from '#lib/api/generated/operations.ts';
import { db } from '#lib/core/db.ts';
import { WHO_MAY_CALL } from '#tests/api/walk/who-may-call.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator, newStaff, newSupportStaff, newUser } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { heldOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
let operator;
beforeAll(async () => void (operator = await newOperator(app)));

const listed = async ({ email }) =>
  (await operator.api.listSupportStaff({})).results.filter((one) => one.email === email);
const accept = (user, { url }) => user.api.acceptStaffInvitation({ token: new URL(url).searchParams.get('token') });

it('the first invitations, sent at once, make one support team', async () => {
  const admin = await newStaff(app, operator.teamId, 'admin');
  const people = await Promise.all([operator, admin, operator].map((sender) => newSupportStaff(app, sender)));
  expect(await db().team.count({ where: { role: 'support' } })).toBe(1);
  for (const person of people) {
    expect((await person.api.getMe({})).teams).toMatchObject([{ teamRole: 'support', role: 'member' }]);
    expect(await subjectsSentTo(person)).toEqual(['Join Platform Support on Brewski']);
  }
});

it('support staff see any order, and cannot act on it or widen their own access', async () => {
  const [{ orderId }, { api, teamId }] = await Promise.all([heldOrder(app), newSupportStaff(app, operator)]);
  expect((await api.inspectOrder({ orderId })).order.status).toBe('review');
  const [{ id: memberId }] = (await api.listMembers({ teamId })).results;
  const tries = [
    api.acceptOrder({ orderId }),
    api.inviteStaff({ teamId, email: 'friend@people.example', role: 'member' }),
    api.changeRole({ memberId, role: 'owner' }),
    api.createApiToken({ teamId, name: 'Mine', role: 'member' }),
  ];
  expect(await Promise.all(tries.map(outcomeOf))).toEqual([403, 403, 403, 403]);
});

it('the walk lets support staff change nothing that a buyer could not', () => {
  const writes = Object.keys(operations).filter((name) => !operations[name].route.startsWith('GET'));
  const isTheirs = (name) => WHO_MAY_CALL[name].includes('support') && !WHO_MAY_CALL[name].includes('buyer');
  expect(writes.filter(isTheirs)).toEqual([]);
});

it('removing someone ends their access at once, and is in the audit log', async () => {
  const person = await newSupportStaff(app, operator);
  await expect(operator.api.inviteSupportStaff({ email: person.email })).rejects.toMatchObject({ status: 409 });
  const [{ id: supportPersonId, state }] = await listed(person);
  expect(state).toBe('active');
  await operator.api.removeSupportStaff({ supportPersonId });
  expect(await outcomeOf(person.api.listPlatformOrders({}))).toBe(403);
  const [latest] = (await operator.api.listAuditLog({ teamId: operator.teamId })).results;
  expect(latest.summary).toBe(`Removed Sue Support (${person.email}) from the support staff`);
});

it('no one outside the support team can be removed this way', async () => {
  const { id: supportPersonId } = await db().membership.findFirst({ where: { userId: operator.id } });
  expect(await outcomeOf(operator.api.removeSupportStaff({ supportPersonId }))).toBe(404);
});

it('a link stops working when it is replaced or withdrawn, or its sender stops being an operator', async () => {
  const [person, admin] = await Promise.all([newUser(app), newStaff(app, operator.teamId, 'admin')]);
  const invite = (sender) => sender.api.inviteSupportStaff({ email: person.email });
  const [replaced, withdrawn] = [await invite(operator), await invite(operator)];
  expect(await listed(person)).toMatchObject([{ id: withdrawn.invitation.id, state: 'invited' }]);
  await operator.api.removeSupportStaff({ supportPersonId: withdrawn.invitation.id });
  const orphaned = await invite(admin);
  const { id: memberId } = await db().membership.findFirst({ where: { userId: admin.id } });
  await operator.api.changeRole({ memberId, role: 'member' });
  for (const sent of [replaced, withdrawn, orphaned]) expect(await outcomeOf(accept(person, sent))).toBe(404);
});
