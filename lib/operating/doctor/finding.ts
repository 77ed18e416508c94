/** A warning leaves the site working. A check is skipped when one that it needs has not passed. */
export const CHECK_STATUSES = ['ok', 'warning', 'failed', 'skipped'] as const;

export interface Finding {
  status: (typeof CHECK_STATUSES)[number];
  message: string;
  /** How to mend it. Every warning and failure has one. */
  remedy: string | null;
}

/** What a check may use, going by the checks before it. */
export interface Available {
  database: boolean;
  stripe: boolean;
}

export const passed = (message: string): Finding => ({ status: 'ok', message, remedy: null });
export const skipped = (message: string): Finding => ({ status: 'skipped', message, remedy: null });
export const warning = (message: string, remedy: string): Finding => ({ status: 'warning', message, remedy });
export const failed = (message: string, remedy: string): Finding => ({ status: 'failed', message, remedy });
