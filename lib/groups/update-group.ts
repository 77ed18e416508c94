import { z } from 'zod';
import { transaction, unlessDuplicate } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { prepareImage } from '#lib/core/images/prepare-image.ts';
import { imageFile, imageUpload, storeImage } from '#lib/core/images/store-image.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { checkPostcodeAreas } from '#lib/core/postcode-fields.ts';
import { RATES } from '#lib/core/rates.ts';
import { slugify } from '#lib/core/text.ts';
import { groupManager } from './access.ts';
import { saveContent } from './content.ts';
import { lockGroup } from './memberships.ts';
import { viewGroup } from './present.ts';
import { contentFields, deliveryFields, groupReply } from './schemas.ts';
import { saveTerms } from './terms.ts';

const HERO_SIZE = { width: 690, height: 420 };

const slug = z
  .string()
  .max(160)
  .overwrite(slugify)
  .refine((value) => value.length > 0 && value.length <= 160, 'Must have between 1 and 160 letters and digits.');

export const updateGroup = defineOperation({
  route: 'PATCH /groups/:groupId',
  summary: 'Edit a group, and record an approved content version',
  access: groupManager,
  rateLimit: [RATES.groupChanges],
  input: contentFields.extend({ groupId: id, slug: slug.optional(), shopVisible: z.boolean().optional() }),
  output: groupReply,
  async run({ input: { groupId, shopVisible, ...changes }, actor }) {
    await transaction(async (tx) => {
      const locked = await lockGroup(tx, groupId);
      await unlessDuplicate(saveContent(tx, locked, changes, actor.name), () =>
        fieldError('slug', 'Another group already uses that address.', 'duplicate'),
      );
      if (shopVisible !== undefined) await saveTerms(tx, locked, { shopVisible }, actor);
    });
    return viewGroup(groupId, actor);
  },
});

export const uploadGroupImage = defineOperation({
  route: 'POST /groups/:groupId/image',
  summary: "Upload or replace a group's hero image",
  description: 'A JPG, PNG or WebP of up to 6 MiB. It is cropped at the centre to 690 × 420 and stored as a JPEG.',
  transport: imageUpload,
  access: groupManager,
  input: z.object({ groupId: id, image: imageFile }),
  output: groupReply,
  async run({ input: { groupId, image }, actor }) {
    const jpeg = await prepareImage(image, HERO_SIZE);
    await transaction(async (tx) =>
      saveContent(tx, await lockGroup(tx, groupId), { imageHash: await storeImage(tx, jpeg) }, actor.name),
    );
    return viewGroup(groupId, actor);
  },
});

export const updateGroupDelivery = defineOperation({
  route: 'PATCH /groups/:groupId/delivery',
  summary: "Change a group's delivery terms, or whether it is in the shop",
  description:
    'Orders already placed keep their charge, day and cut-off. A group that is not in the shop takes no new orders. ' +
    'Every member is emailed, and has the change in its audit log.',
  access: groupManager,
  rateLimit: [RATES.groupChanges],
  input: deliveryFields.partial().extend({ groupId: id, shopVisible: z.boolean().optional() }),
  output: groupReply,
  async run({ input: { groupId, ...changes }, actor }) {
    await transaction(async (tx) => {
      const locked = await lockGroup(tx, groupId);
      if (changes.postcodeAreas) checkPostcodeAreas('postcodeAreas', changes.postcodeAreas, locked.postcodeAreas);
      await saveTerms(tx, locked, changes, actor);
    });
    return viewGroup(groupId, actor);
  },
});
