import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { prepareImage } from '#lib/core/images/prepare-image.ts';
import { prepareLogo } from '#lib/core/images/prepare-logo.ts';
import { imageFile, imageUpload, storeImage } from '#lib/core/images/store-image.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamManager } from './access.ts';
import { imageUrlsOf } from './letterhead.ts';

const COVER_SIZE = { width: 1800, height: 600 };

const teamImages = z
  .object({ logoUrl: z.string().nullable(), coverUrl: z.string().nullable() })
  .meta({ id: 'TeamImages' });

function setImage(teamId: string, kind: 'logo' | 'cover', jpeg: Buffer | null): Promise<z.input<typeof teamImages>> {
  return transaction(async (tx) => {
    const data = { [`${kind}Hash`]: jpeg && (await storeImage(tx, jpeg)) };
    const team = await tx.team.update({ where: { id: teamId }, data });
    await audit(tx, teamId, 'terms', `${jpeg ? 'Uploaded a' : 'Removed the'} ${kind}`);
    return imageUrlsOf(team);
  });
}

export const uploadLogo = defineOperation({
  route: 'POST /settings/logo',
  summary: "Upload or replace a brewery's logo",
  description:
    'A JPG, PNG or WebP of up to 6 MiB. It keeps its shape, loses its blank margins, and is stored as a JPEG. Documents already issued do not change.',
  transport: { ...imageUpload, query: ['teamId'] },
  access: teamManager,
  input: z.object({ teamId: id, image: imageFile }),
  output: teamImages,
  run: async ({ input }) => setImage(input.teamId, 'logo', await prepareLogo(input.image)),
});

export const removeLogo = defineOperation({
  route: 'DELETE /settings/logo',
  summary: "Remove a brewery's logo",
  description: 'Documents already issued keep it.',
  transport: { query: ['teamId'] },
  access: teamManager,
  input: z.object({ teamId: id }),
  output: teamImages,
  run: ({ input }) => setImage(input.teamId, 'logo', null),
});

export const uploadCover = defineOperation({
  route: 'POST /settings/cover',
  summary: "Upload or replace the cover of a brewery's page",
  description: 'A JPG, PNG or WebP of up to 6 MiB. It is cropped to 1800 × 600 and stored as a JPEG.',
  transport: { ...imageUpload, query: ['teamId'] },
  access: teamManager,
  input: z.object({ teamId: id, image: imageFile }),
  output: teamImages,
  run: async ({ input }) => setImage(input.teamId, 'cover', await prepareImage(input.image, COVER_SIZE)),
});

export const removeCover = defineOperation({
  route: 'DELETE /settings/cover',
  summary: "Remove the cover of a brewery's page",
  description: 'The page then shows a drawing in the brewery’s colour.',
  transport: { query: ['teamId'] },
  access: teamManager,
  input: z.object({ teamId: id }),
  output: teamImages,
  run: ({ input }) => setImage(input.teamId, 'cover', null),
});
