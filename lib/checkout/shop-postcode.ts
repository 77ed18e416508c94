import { z } from 'zod';
import type { Caller } from '#lib/core/caller.ts';
import { DAY, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import type { Address } from '#lib/orders/schemas.ts';

const POSTCODE_COOKIE = 'brewski_postcode';
const LIFETIME = 365 * DAY;

const reply = z
  .object({
    postcode: z.string().nullable(),
    isOwn: z.boolean().describe('It is that of the buyer’s default address, or else of their last order'),
  })
  .meta({ id: 'ShopPostcode' });

export type ShopPostcode = z.output<typeof reply>;

/** A cookie can hold anything, and an old address may be from before postcodes were checked. */
const usable = (text: string | undefined): string | null => postcode.safeParse(text).data ?? null;

async function ownPostcode({ actor }: Caller): Promise<ShopPostcode> {
  if (!actor || actor.apiTokenId) return { postcode: null, isOwn: false };
  const select = { deliveryAddress: true };
  const last =
    (await db().savedAddress.findFirst({ where: { userId: actor.id, isDefault: true }, select })) ??
    (await db().order.findFirst({ where: { buyerId: actor.id }, orderBy: { createdAt: 'desc' }, select }));
  const own = usable((last?.deliveryAddress as Address | undefined)?.postcode);
  return { postcode: own, isOwn: own !== null };
}

/** Finds where the caller is shopping for: the postcode that they gave the shop, or else their own. */
export async function findPostcode(caller: Caller): Promise<ShopPostcode> {
  const given = usable(caller.cookie(POSTCODE_COOKIE));
  return given ? { postcode: given, isOwn: false } : ownPostcode(caller);
}

export const getShopPostcode = defineOperation({
  route: 'GET /public/marketplace/postcode',
  summary: 'Get the postcode that the shop and your basket follow',
  access: anyone,
  input: z.object({}),
  output: reply,
  run: ({ caller }) => findPostcode(caller),
});

export const setShopPostcode = defineOperation({
  route: 'PUT /public/marketplace/postcode',
  summary: 'Tell the shop your postcode',
  description: 'It is kept for a year in a cookie, and nowhere else. Null forgets it.',
  access: anyone,
  input: z.object({ postcode: postcode.nullable() }),
  output: reply,
  async run({ caller, input }) {
    caller.setCookie(POSTCODE_COOKIE, input.postcode?.replace(' ', '') ?? '', input.postcode ? LIFETIME / SECOND : 0);
    return input.postcode ? { postcode: input.postcode, isOwn: false } : ownPostcode(caller);
  },
});
