import type { ExportFormat } from '#prisma/client/enums.ts';

export const FORMAT_NAMES: Record<ExportFormat, string> = { xero: 'Xero', csv: 'Plain CSV' };
