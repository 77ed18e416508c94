import { expect, it } from 'vitest';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder, newGroup } from '#tests/support/groups.ts';
import { newBrewery, newOperator } from '#tests/support/people.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const logOf = async ({ api, teamId }) => (await api.listAuditLog({ teamId })).results;
const summariesOf = async (member) => (await logOf(member)).map(({ summary }) => summary);

it('tells every member of a change to the terms, once, without the author’s address', async () => {
  const {
    groupId,
    members: [a, b],
  } = await newGroup(app);
  const change = { groupId, deliveryMinor: 0, deliveryDays: [2, 5], minimumOrderMinor: 0 };
  await Promise.all([1, 2].map(() => b.api.updateGroupDelivery(change)));
  await b.api.updateGroup({ groupId, name: 'Test Co-op', shopVisible: false });
  for (const member of [a, b]) {
    expect((await summariesOf(member)).filter((summary) => summary.includes('Test Co-op')).sort()).toEqual([
      'Changed the delivery charge of Test Co-op from £30.00 to £0.00',
      'Changed the delivery days of Test Co-op from Monday, Tuesday, Wednesday, Thursday, Friday to Tuesday, Friday',
      'Changed the listing of Test Co-op from in the shop to hidden',
    ]);
    expect((await subjectsSentTo(member)).filter((subject) => subject.endsWith('terms have changed'))).toHaveLength(2);
  }
  expect((await logOf(a))[0].actorName).toContain('Brewery B');
  expect(JSON.stringify(await logOf(a))).not.toContain(b.email);
});

it('removes a member when most of the others vote, counting each standing vote once', async () => {
  const {
    groupId,
    members: [a, b, c, d],
  } = await newGroup(app, { breweries: [{}, {}, {}, {}] });
  const ids = ({ teamId }) => ({ groupId, teamId, memberTeamId: d.teamId });
  const vote = (voter) => voter.api.voteToRemoveMember(ids(voter));
  const invited = await newBrewery(app);
  await d.api.inviteTeam({ groupId, teamId: invited.teamId });
  await expect(vote(invited)).rejects.toMatchObject({ status: 403 });
  await db().team.update({ where: { id: b.teamId }, data: { standing: 'pending' } });
  await expect(vote(b)).rejects.toMatchObject({ status: 409 });
  await db().team.update({ where: { id: b.teamId }, data: { standing: 'approved' } });
  await expect(vote(d)).rejects.toMatchObject({ status: 400 });

  await vote(a);
  expect(await vote(a)).toMatchObject({ removed: false, needed: 2, votes: [{ voterTeamId: a.teamId }] });
  await a.api.withdrawRemovalVote(ids(a));
  expect((await vote(b)).removed).toBe(false);
  await db().groupRemovalVote.updateMany({ where: { groupId }, data: { castAt: fromNow(-31 * DAY) } });
  const results = await Promise.all([vote(a), vote(c)]);
  expect(results.map(({ removed }) => removed).sort()).toEqual([false, true]);

  expect((await a.api.getGroup({ groupId })).group.members).toHaveLength(3);
  expect(await a.api.getRemovalVotes({ groupId })).toEqual({ needed: 2, votes: [] });
  await expect(d.api.getGroup({ groupId })).rejects.toMatchObject({ status: 403 });
  await expect(invited.api.acceptGroupInvite({ groupId, teamId: invited.teamId })).rejects.toMatchObject({
    status: 403,
  });
  expect(await subjectsSentTo(d)).toContain('Brewery D has been removed from Test Co-op');
  for (const member of [b, d])
    expect(await summariesOf(member)).toContain(
      'Brewery D was removed from Test Co-op by a vote of most of the other members',
    );
});

it('counts neither the places nor the earlier votes of breweries that are not approved', async () => {
  const {
    groupId,
    members: [a, b, c, d, e],
  } = await newGroup(app, { breweries: [{}, {}, {}, {}, {}] });
  const vote = ({ api, teamId }) => api.voteToRemoveMember({ groupId, teamId, memberTeamId: c.teamId });
  await vote(d);
  await db().team.update({ where: { id: d.teamId }, data: { standing: 'suspended' } });
  await db().team.update({ where: { id: e.teamId }, data: { standing: 'pending' } });
  expect(await vote(a)).toMatchObject({ removed: false, needed: 2, votes: [{ voterTeamId: a.teamId }] });
  expect((await vote(b)).removed).toBe(true);
});

it('lets the operator remove a hub, whose order is released and whose own part goes ahead', async () => {
  const { a, c, groupId, groupOrderId, claim, acceptBoth, reload } = await heldGroupOrder(app);
  const operator = await newOperator(app);
  await claim(a);
  const remove = () => operator.api.removeGroupMember({ groupId, memberTeamId: a.teamId, reason: 'Never delivers' });
  await remove();
  await expect(remove()).rejects.toMatchObject({ status: 404 });
  await app.settle();
  expect(await reload(c)).toMatchObject({ groupClaimStatus: 'unclaimed', hubTeamId: null });
  expect((await summariesOf(a))[0]).toContain('Never delivers');
  await expect(claim(a)).rejects.toMatchObject({ status: 403 });
  await acceptBoth();
  await claim(c);
  expect((await c.api.completeGroupOrder({ groupOrderId })).groupOrder.hubPayoutMinor).toBe(3600);
});
