import { randomUUID } from 'node:crypto';
import sharp from 'sharp';
import { actorForBearerToken } from '#lib/accounts/actors.ts';
import { callerFor } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { admit } from '#lib/core/operation.ts';
import { validate } from '#lib/core/validate.ts';
import { sampleBankRecords } from '#tests/bank/support.ts';
import { pay, priceOf } from '#tests/billing/support/subscriber.ts';
import { sampleExport, sampleFeeInvoice } from '#tests/books/support.ts';
import { PALE } from '#tests/breww/support.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { payerOf } from '#tests/support/pay-link.ts';
import { DELIVERY, newBrewery, newOperator, newStaff, newSupportStaff, PASSWORD } from '#tests/support/people.ts';
import { sampleMailing } from '#tests/weekly-list/support.ts';

/**
 * One brewery with a record of every kind, and everyone who might ask about them. `valuesFor` gives, by field name, what
 * a valid request needs beyond what its schema can suggest.
 */
export async function newScene(app) {
  const trade = await heldGroupOrder(app);
  const { a: owner, b: partner, buyer, groupId, groupOrderId, checkout, variants, orders } = trade;
  const { api, teamId } = owner;
  const [stranger, member, admin, leaver, operator, bystander] = await Promise.all([
    newBrewery(app, { onboarded: false }),
    newStaff(app, teamId, 'member'),
    newStaff(app, teamId, 'admin'),
    newStaff(app, teamId, 'member'),
    newOperator(app, 'su'),
    newBrewery(app, { onboarded: false }),
  ]);
  const support = await newSupportStaff(app, operator);
  await trade.claim(owner);
  const [variant] = variants;
  const { cart } = await buyer.api.setCartItem({ variantId: variant.id, quantity: 1 });
  const { apiToken, secret } = await api.createApiToken({ teamId, name: 'Till', role: 'admin' });
  const { invitation } = await api.inviteStaff({ teamId, email: 'invited@people.example', role: 'member' });
  const { invite } = await api.inviteByEmail({ groupId, email: 'invited@brewery.example' });
  const { key: apiKey } = await app.control('breww/accounts');
  await api.connectBreww({ teamId, apiKey });
  const { run } = await api.startBrewwSync({ teamId });
  const priceId = await priceOf(app, 'pro');
  const urls = { successUrl: app.url, cancelUrl: app.url };
  const checkoutSession = await api.createCheckoutSession({ teamId, mode: 'subscription', priceId, ...urls });
  await pay(app, (await api.createSubscription({ teamId, priceId })).clientSecret);
  await api.refreshBilling({ teamId });
  const { zone } = await api.createDeliveryZone({ teamId, name: 'Anywhere', postcodeAreas: [] });
  const { priceList } = await api.createPriceList({ teamId, name: 'Regulars' });
  const clientId = (await db().client.findFirst({ where: { teamId } })).id;
  const { client } = await api.addClientContact({ clientId, name: 'Accounts' });
  const managed = await owner.sell({ name: 'Managed', inventoryMode: 'managed', stock: 0 });
  const batchId = (await api.startBrew({ beerId: managed.beerId, volumeMl: 900_000 })).batch.id;
  const packaged = { lines: [{ variantId: managed.id, quantity: 2 }], bestBefore: '2999-01-01' };
  const { batch } = await api.packageBatch({ batchId, idempotencyKey: 'first', ...packaged });
  const sessionId = (await api.createAssistantSession({ teamId })).session.id;
  await (await api.sendAssistantMessage({ sessionId, text: 'help' })).text();
  // Only a language model proposes a change, and these tests run without one.
  const confirmation = await db().assistantConfirmation.create({
    data: {
      turnId: (await db().assistantTurn.findFirst({ where: { sessionId } })).id,
      ...{ tool: 'accept_order', toolInput: {}, summary: 'Accept the order', label: 'Accept' },
      operation: 'POST /orders/:orderId/accept',
      input: { orderId: orders[0].id },
      expiresAt: new Date('2999-01-01'),
    },
  });
  const { address } = await buyer.api.createAddress({
    ...DELIVERY,
    deliveryAddress: { ...DELIVERY.deliveryAddress, line1: '1 Quay' },
  });
  // A real dispute would need a paid order, and the scene's must stay undecided.
  const dispute = await db().dispute.create({
    data: {
      ...{ paymentId: orders[0].id, stripeDisputeId: randomUUID(), status: 'needs_response', outcome: 'open' },
      ...{ reason: 'fraudulent', amountMinor: 100, dueBy: new Date('2999-01-01'), createdAt: new Date() },
    },
  });
  const { van } = await api.createVan({ teamId, name: 'Transit', maxLoadKg: 1000 });
  const { run: vanRun } = await api.createRun({ teamId, date: '2999-01-01', groupOrderIds: [groupOrderId] });
  const { link } = await api.createDriverLink({ runId: vanRun.id });
  const collection = await db().emptiesCollection.create({
    data: {
      ...{ teamId, clientId: orders[0].clientId, visitKey: 'walk', kegs: 1, casks: 0 },
      ...{ collectedBy: 'Sam', collectedAt: new Date() },
    },
  });
  await leaver.api.askForAccount({ slug: owner.team.slug, businessName: 'The Asker', postcode: 'LA1 1HS' });
  await api.updateCreditSettings({ teamId, payByCard: true });
  const account = await newAccount(owner, { name: 'On account' });
  await account.invoice();
  const payer = await payerOf(app, owner, account.clientId);
  const { invoicePaymentId } = await payer.pay();
  const png = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
    .png()
    .toBuffer();

  const people = { buyer, stranger, partner, member, admin, owner, support, operator };
  const tokens = {
    visitor: undefined,
    ...Object.fromEntries(Object.entries(people).map(([who, { token }]) => [who, token])),
    token: secret,
  };
  const values = {
    ...DELIVERY,
    teamId,
    groupId,
    groupOrderId,
    disputeId: dispute.id,
    invoicePaymentId,
    payToken: payer.payToken,
    ...(await sampleBankRecords(owner, 1)),
    exportId: (await sampleExport(teamId)).id,
    ...(await sampleMailing(teamId)),
    feeDocumentId: (await sampleFeeInvoice(teamId, (await db().feeDocument.count()) + 1)).id,
    memberTeamId: partner.teamId,
    orderId: orders[0].id,
    refundId: orders[0].id,
    entryId: orders[0].id,
    sortCode: '12-34-56',
    accountNumber: '12345678',
    checkoutId: checkout.id,
    cartId: cart.id,
    itemId: cart.items[0].id,
    beerId: variant.beerId,
    variantId: variant.id,
    containerId: variant.containerId,
    accountId: owner.accountId,
    memberId: (await db().membership.findFirst({ where: { userId: leaver.id } })).id,
    clientId,
    duplicateId: (await api.createClient({ teamId, name: 'Duplicate' })).client.id,
    clientIds: [clientId],
    clientInvitationId: (await api.inviteClient({ clientId, email: 'invited@pub.example' })).invitation.id,
    accountRequestId: (await api.listAccountRequests({ teamId })).results[0].id,
    siteId: client.sites[0].id,
    contactId: client.contacts[0].id,
    collectionId: collection.id,
    apiTokenId: apiToken.id,
    staffInvitationId: invitation.id,
    inviteId: invite.id,
    apiKey,
    runId: vanRun.id,
    vanId: van.id,
    stopId: vanRun.stops[0].id,
    driverToken: link.url.split('#')[1],
    productId: PALE.keg,
    brewwOrderId: '1',
    product: { id: PALE.drinkId, name: 'Pale' },
    priceId,
    key: 'premium',
    planKey: 'premium',
    cardId: (await db().savedCard.findFirst({ where: { teamId } })).id,
    checkoutSessionId: checkoutSession.sessionId,
    invoiceId: (await db().billingInvoice.findFirst({ where: { teamId } })).id,
    ...urls,
    returnUrl: app.url,
    priceListId: priceList.id,
    zoneId: zone.id,
    teamIds: teamId,
    batchId,
    packagingId: batch.packagings[0].id,
    bestBefore: packaged.bestBefore,
    file: new File(['name,container,price\nWick,30 L keg,90'], 'beers.csv'),
    sessionId,
    confirmationId: confirmation.id,
    addressId: address.id,
    postcode: DELIVERY.deliveryAddress.postcode,
    jobId: '1',
    eventId: 'evt_1',
    supportPersonId: (await operator.api.listSupportStaff({})).results[0].id,
    alertId: randomUUID(),
    mailId: randomUUID(),
    userId: bystander.id,
    subjectId: teamId,
    slug: owner.team.slug,
    email: 'someone@people.example',
    password: PASSWORD,
    currentPassword: PASSWORD,
    colour: '#C8741A',
    timeZone: 'UTC',
    image: new File([png], 'photo.png'),
  };
  const overManagedBeer = { beerId: managed.beerId, variantId: managed.id };
  const exceptions = {
    startBrew: overManagedBeer,
    adjustStock: overManagedBeer,
    packageBatch: overManagedBeer,
    suspendTeam: { teamId: bystander.teamId },
    getBrewwRun: { runId: run.id },
    listBrewwChanges: { runId: run.id },
    hideBeer: overManagedBeer,
    getDeliveryNotes: { orders: values.orderId },
  };
  return { tokens, valuesFor: (name) => ({ ...values, ...exceptions[name] }) };
}

/** Asks the operation's access rule, without running it. */
export async function isLetIn(operation, token, input) {
  const actor = token ? await actorForBearerToken(token) : null;
  try {
    await operation.access.grant(admit(operation, callerFor(actor)), validate(operation.input, input));
    return true;
  } catch (error) {
    if (error instanceof AppError) return false;
    throw error;
  }
}
