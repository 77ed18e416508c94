/** It takes orders on this many days to have a usual gap, which is the median of the latest gaps between such days. */
export const RHYTHM = { minOrderDays: 3, recentGaps: 10 } as const;
