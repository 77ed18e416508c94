import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import { MemberRole, Standing, TeamRole } from '#prisma/client/enums.ts';

export const user = z.object({ id: z.string(), email: z.string(), name: z.string() }).meta({ id: 'User' });

export const team = z
  .object({ id: z.string(), slug: z.string(), name: z.string(), colour: z.string() })
  .meta({ id: 'Team' });

export const standing = z.enum(Standing).describe('Only an approved brewery is listed and takes orders');

export const memberRole = z.enum(MemberRole);

export const myTeam = team
  .extend({ timeZone: z.string(), role: memberRole, teamRole: z.enum(TeamRole) })
  .meta({ id: 'MyTeam' });

export const member = z.object({ id: z.string(), role: memberRole, createdAt: time, user }).meta({ id: 'Member' });

export type Member = z.output<typeof member>;
