import { audit, describeChanges, type Watched } from '#lib/core/audit.ts';
import { transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney, formatPercent } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { checkPostcode } from '#lib/core/postcode-fields.ts';
import type { Team } from '#prisma/client/client.ts';
import { teamManager } from './access.ts';
import { describeClosedDates, findOrdersOnClosedDates } from './closed-dates.ts';
import { imageUrlsOf } from './letterhead.ts';
import { settingsEdit, settingsReply } from './settings-schema.ts';
import { alertIfPosingAsAnother } from './similar-breweries.ts';

const TERMS: Watched<Team> = {
  name: ['the brewery’s name'],
  vatRegistered: ['VAT', (isRegistered) => (isRegistered ? 'registered' : 'not registered')],
  vatRateBps: ['the VAT rate', formatPercent],
  vatNumber: ['the VAT number'],
  vatRegisteredOn: ['the day of VAT registration'],
  awrsNumber: ['the AWRS number'],
  minimumOrderMinor: ['the minimum order', formatMoney],
  deliveryMinor: ['the delivery charge', formatMoney],
  freeDeliveryFromMinor: ['the spend for free delivery', formatMoney],
  offersCollection: ['collection', (isOffered) => (isOffered ? 'offered' : 'not offered')],
  collectionMinimumMinor: ['the minimum order for collection', formatMoney],
  kegDepositMinor: ['the keg deposit', formatMoney],
  caskDepositMinor: ['the cask deposit', formatMoney],
  vatOnDeposits: ['VAT on deposits', (isCharged) => (isCharged ? 'charged' : 'not charged')],
};

export const updateSettings = defineOperation({
  route: 'PUT /settings',
  summary: "Change a team's profile and terms of trade",
  description: 'Fields that are left out stay as they are. Orders already placed keep their terms.',
  transport: { query: ['teamId'] },
  access: teamManager,
  input: settingsEdit.extend({ teamId: id }),
  output: settingsReply,
  async run({ input: { teamId, ...changes } }) {
    const depositVatChosen = changes.vatOnDeposits === undefined ? undefined : true;
    const data = { ...changes, depositVatChosen };
    const where = { id: teamId };
    return transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "Team" WHERE id = ${teamId}::uuid FOR NO KEY UPDATE`;
      const before = await tx.team.findUniqueOrThrow({ where });
      data.postcode &&= checkPostcode('postcode', data.postcode, before.postcode);
      const after = await tx.team.update({ where, data });
      await audit(tx, teamId, 'terms', ...describeChanges(TERMS, before, after), ...describeClosedDates(before, after));
      if (after.name !== before.name) await alertIfPosingAsAnother(tx, before.name, after);
      return {
        settings: { ...after, ...imageUrlsOf(after) },
        ordersOnClosedDates: await findOrdersOnClosedDates(tx, after),
      };
    });
  },
});
