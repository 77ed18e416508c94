// Each can is given to exactly one format here. Checkout's own check of each format's stock is then enough to stop
// two buyers from getting the same can, however they order.

/** One format's claim on stock. Quantities are in its own packs. */
export interface Claim {
  /** What Breww has ready in this format. It is zero for the singles themselves, which come from the shared cans. */
  packed: number;
  /** How many of the shared cans one pack takes. */
  cansPerPack: number;
  committed: number;
  holdBack: number;
  /** Whether it may offer packs that are still to be made from the shared cans. */
  offersFromSingles: boolean;
}

export interface Share {
  /** The format's stock, which includes what is committed. */
  stock: number;
  fromSingles: number;
  heldBack: number;
}

/** Shares `cans` loose cans or bottles among the formats, and gives each claim back with its share. */
export function shareStock<T extends Claim>(claims: T[], cans: number): (T & Share)[] {
  const shares = claims.map((claim) => ({ ...claim, stock: claim.packed, fromSingles: 0, heldBack: 0 }));
  let cansLeft = cans;
  function takePacks({ cansPerPack }: Claim, wanted: number): number {
    const packs = Math.max(0, Math.min(wanted, Math.floor(cansLeft / cansPerPack)));
    cansLeft -= packs * cansPerPack;
    return packs;
  }
  function addPacks(share: Claim & Share, wanted: number): void {
    const packs = takePacks(share, wanted);
    share.stock += packs;
    share.fromSingles += packs;
  }

  // Open orders come first. They need their cans even if the format no longer offers packs from singles.
  for (const share of shares) addPacks(share, share.committed - share.packed);

  for (const share of shares) {
    const heldPacked = Math.min(share.holdBack, Math.max(0, share.packed - share.committed));
    share.stock -= heldPacked;
    share.heldBack = heldPacked + (share.offersFromSingles ? takePacks(share, share.holdBack - heldPacked) : 0);
  }

  // The rest is split about evenly. The largest pack goes first, so that the smallest takes up the odd cans.
  const offering = shares.filter((share) => share.offersFromSingles).sort((a, b) => b.cansPerPack - a.cansPerPack);
  for (const [index, share] of offering.entries()) {
    const evenSplit = cansLeft / (offering.length - index);
    addPacks(share, Math.max(1, Math.round(evenSplit / share.cansPerPack)));
  }
  return shares;
}
