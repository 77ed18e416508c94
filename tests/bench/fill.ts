import { withConnection } from '#lib/core/database/connection.ts';
import { fillCatalogue } from './fill-catalogue.ts';
import { fillOrders } from './fill-orders.ts';

export function sizeAt(scale: number) {
  return { breweries: 50 * scale, beers: 2000 * scale, buyers: 2000 * scale, orders: 100_000 * scale };
}

/** Fills a running demo, and leaves its tables as autovacuum would after a quiet night. */
export function fill(instance, databaseUrl: string, size) {
  return withConnection(databaseUrl, async (sql) => {
    await fillCatalogue(instance, sql, size);
    await fillOrders(sql, size);
    await sql.query('VACUUM ANALYZE');
    await sql.query('CHECKPOINT');
  });
}
