import { z } from 'zod';
import { transaction } from '#lib/core/db.ts';
import { line } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { signedIn } from './access.ts';
import { user } from './schemas.ts';
import { updateCustomer } from './update-customer.ts';

export const updateMe = defineOperation({
  route: 'PATCH /me',
  summary: 'Change your name',
  access: signedIn,
  input: z.object({ name: line(120) }),
  output: z.object({ user }),
  run: ({ input, actor }) =>
    transaction(async (tx) => {
      const user = await tx.user.update({ where: { id: actor.id }, data: input });
      if (user.name !== actor.name) await updateCustomer(tx, user);
      return { user };
    }),
});
