export const VIEW_COOKIE = 'brewski_view';

export type View = 'gallery' | 'sheet';

export const asView = (value: unknown): View | undefined =>
  value === 'gallery' || value === 'sheet' ? value : undefined;
