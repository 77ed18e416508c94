import { imageUrlOf } from '#lib/core/images/store-image.ts';
import type { Letterhead } from '#lib/core/mail/content.ts';
import type { Team } from '#prisma/client/client.ts';

/** An email that a brewery sends to a buyer or a client has this in place of Brewski's name. */
export function letterheadOf({ name, colour, logoHash }: Pick<Team, 'name' | 'colour' | 'logoHash'>): Letterhead {
  return { name, colour, logoHash };
}

export function imageUrlsOf(team: Pick<Team, 'logoHash' | 'coverHash'>): Record<'logoUrl' | 'coverUrl', string | null> {
  return { logoUrl: imageUrlOf(team.logoHash), coverUrl: imageUrlOf(team.coverHash) };
}
