import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamMember } from './access.ts';
import { findOrdersOnClosedDates } from './closed-dates.ts';
import { imageUrlsOf } from './letterhead.ts';
import { settingsReply } from './settings-schema.ts';

export const getSettings = defineOperation({
  route: 'GET /settings',
  summary: "Get a team's profile and terms of trade",
  access: teamMember,
  input: z.object({ teamId: id }),
  output: settingsReply,
  async run({ team }) {
    const settings = await db().team.findUniqueOrThrow({ where: { id: team.id } });
    return {
      settings: { ...settings, ...imageUrlsOf(settings) },
      ordersOnClosedDates: await findOrdersOnClosedDates(db(), settings),
    };
  },
});
