import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { jsonDownload } from '#lib/privacy/export/json-download.ts';
import { TEAM_EXPORT } from '#lib/privacy/export/team-tables.ts';
import { USER_EXPORT } from '#lib/privacy/export/user-tables.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newStaff, newUser } from '#tests/support/people.ts';
import { checkOut, holdBasket, paidOrder } from '#tests/support/trade.ts';

const app = testApp();

/** The tables that have such a column, and every table that points at one of those, however far away. */
async function tablesOf(root: string, column: string): Promise<string[]> {
  const rows = await db().$queryRaw`
    WITH RECURSIVE held AS (
      SELECT c.oid FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
      WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND (relname = ${root} OR attname ~* ${column})
      UNION SELECT conrelid FROM pg_constraint JOIN held ON confrelid = held.oid
    )
    SELECT relname::text AS name FROM held JOIN pg_class USING (oid)`;
  return rows.map(({ name }) => name);
}

describe.each([
  ['team', TEAM_EXPORT, 'Team', 'teamId$'],
  ['user', USER_EXPORT, 'User', '(user|buyer)Id$'],
])("a table that holds a %s's data", (owner, { tables, leftOut }, root, column) => {
  it(`is exported, or listed as left out, in lib/privacy/export/${owner}-tables.ts`, async () => {
    const listed = [...Object.keys(tables), ...Object.values(leftOut).flat()];
    const holding = await tablesOf(root, column);
    expect(holding).toContain('RefundLine');
    expect(holding.filter((table) => !listed.includes(table))).toEqual([]);
    expect(listed).toEqual([...new Set(listed)]);
  });
});

it("gives a buyer their own orders and invoices, without the brewery's fee or notes", async () => {
  const [{ buyer, brewery, order, variant }, other] = [await paidOrder(app), await newUser(app)];
  const theirs = await holdBasket(app, other, [[variant, 1]]);
  await db().client.updateMany({ where: { logins: { some: { userId: buyer.id } } }, data: { notes: 'Slow to pay' } });
  const { tables } = await buyer.api.exportMe({});
  expect(tables).toMatchObject({
    User: [{ email: buyer.email, name: buyer.name }],
    Team: [{ name: brewery.team.name }],
    Order: [{ number: order.number, totalMinor: 36_000, createdAt: order.createdAt }],
    OrderLine: [{ beerName: 'Test Pale', quantity: 3 }],
    Document: [{ kind: 'invoice', totalMinor: 36_000 }],
  });
  const text = JSON.stringify(tables);
  // An invoice's logo is named by its hash, which is no secret.
  expect(text).not.toMatch(/(?<!logo)hash|argon2|"fee|Slow to pay/i);
  for (const foreign of [other.id, theirs.id, brewery.email]) expect(text).not.toContain(foreign);
});

it("gives a brewery its own records and photos, and no secret, unplaced order or other team's row", async () => {
  const [{ brewery, buyer, order, variant }, rival, browser] = [
    await paidOrder(app),
    await paidOrder(app),
    await newUser(app),
  ];
  const { api, teamId } = brewery;
  await checkOut(browser, [[variant, 1]]);
  await holdBasket(app, buyer, [[rival.variant, 1]]);
  await api.createApiToken({ teamId, name: 'Till', role: 'admin' });
  await api.inviteStaff({ teamId, email: 'invited@people.example', role: 'member' });
  await api.connectBreww({ teamId, apiKey: (await app.control('breww/accounts')).key });
  const png = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  await api.uploadBeerPhoto({ beerId: variant.beerId, image: new File([png], 'photo.png') });

  const { tables } = await api.exportTeam({ teamId });
  expect(tables).toMatchObject({
    Team: [{ id: teamId }],
    Variant: [{ id: variant.id, priceMinor: 10_000 }],
    Order: [{ id: order.id, feeMinor: 1720 }],
    Document: [{ orderId: order.id }],
    ApiToken: [{ name: 'Till' }],
    TeamIntegration: [{ integration: 'breww' }],
  });
  expect(tables.User.map(({ email }) => email).sort()).toEqual([brewery.email, buyer.email].sort());
  expect(tables.LedgerEntry).toHaveLength(await db().ledgerEntry.count({ where: { teamId } }));
  const { Image: images, ...records } = tables;
  const photo = await db().image.findUnique({ where: { hash: tables.Beer[0].imageHash } });
  expect(images).toEqual([{ hash: photo.hash, bytes: Buffer.from(photo.bytes).toString('base64') }]);
  const text = JSON.stringify(records);
  expect(text).not.toMatch(/"hash"|passwordHash|sealed|stripeFee/);
  for (const foreign of [rival.brewery.teamId, rival.variant.id, rival.buyer.id, browser.id])
    expect(text).not.toContain(foreign);
  expect((await api.listAuditLog({ teamId })).results[0].summary).toBe('Exported all of the brewery’s data');

  // Every table gives the same rows when it is read one row at a time.
  const readBy = async (batchSize) => {
    const entries = Object.entries(TEAM_EXPORT.tables).map(([table, spec]) => [table, { ...spec, batchSize }]);
    return (await jsonDownload({ leftOut: {}, tables: Object.fromEntries(entries) }, teamId, 'test').json()).tables;
  };
  expect(await readBy(1)).toEqual(await readBy(1000));
});

it('keeps what staff said to the assistant out of the brewery’s export, and in their own', async () => {
  const { api, teamId } = await newBrewery(app, { onboarded: false });
  const staff = await newStaff(app, teamId, 'member');
  const { session } = await staff.api.createAssistantSession({ teamId });
  const text = 'How do I hand in my notice?';
  await (await staff.api.sendAssistantMessage({ sessionId: session.id, text })).text();
  const [turn] = (await api.exportTeam({ teamId })).tables.AssistantTurn;
  expect(turn.sessionId).toBe(session.id);
  for (const column of ['text', 'reply', 'transcript']) expect(turn).not.toHaveProperty(column);
  expect((await staff.api.exportMe({})).tables.AssistantTurn).toMatchObject([{ text }]);
});
