import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { fieldError } from '#lib/core/errors.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { formatDay } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { clientManager } from './access.ts';
import { changeClient } from './change-client.ts';
import { clientFields, clientReply } from './schemas.ts';

export const recordLicenceCheck = defineOperation({
  route: 'POST /clients/:clientId/licence-check',
  summary: "Record that you have checked a client's licence",
  description: 'The client shows the latest check, in your name. The audit log keeps them all.',
  access: clientManager,
  input: z.object({
    clientId: id,
    licenceNumber: clientFields.shape.licenceNumber,
    checkedOn: calendarDate.optional().describe('By default, today'),
  }),
  output: clientReply,
  async run({ input: { clientId, licenceNumber, checkedOn }, team, actor }) {
    const today = dayOf(now(), team.timeZone);
    const day = checkedOn ?? today;
    if (day > today) throw fieldError('checkedOn', 'Cannot be in the future.');
    return changeClient(team, clientId, async (tx) => {
      const data = { licenceNumber, licenceCheckedOn: day, licenceCheckedBy: actor.name };
      const client = await tx.client.update({ where: { id: clientId }, data });
      const licence = client.licenceNumber ? `licence ${client.licenceNumber}` : 'the licence';
      await audit(tx, team.id, 'clients', `Checked ${licence} of ${client.name} on ${formatDay(day)}`);
    });
  },
});
