export const PRODUCT_TYPE = { stockItem: 1, cask: 2, keg: 3, smallpack: 4, multiPack: 5, mixedPack: 6, service: 8 };

export const ORDER_STATUS = { draft: 1, confirmed: 2, invoiced: 3, cancelled: 4, completed: 5 };

export const MAIN_SITE = 'Brewery';

export interface Component {
  drink_id: number | string;
  drink_name: string;
  container_type: string;
  container_type_id: number;
  quantity_in_product: number;
}

export interface Product {
  id: number;
  name: string;
  code: string | null;
  obsolete: boolean;
  price: number | null;
  type: number;
  component_drinks: Component[] | null;
  /** The stock at every site together. */
  quantity_in_stock_in_format: number | null;
  /** How much of that stock is away from the main site, by site name. It is not sent in this form. */
  elsewhere?: Record<string, number>;
  /** The product whose stock this one shows as its own. Nothing in Breww's reply is known to say so. */
  aliasOf?: number;
}

export interface Order {
  id: number;
  number: number;
  order_status: number;
  issue_date: string;
  last_modified_at: string;
  po_number: string | null;
  customer: { name: string } | null;
  fulfillment: { dispatched: boolean; completed: boolean } | null;
  order_lines: { product: number | null; quantity: number; quantity_dispatched: number }[];
}

export interface ContainerType {
  id: number;
  name: string;
  type: 'KEG' | 'CASK' | 'SMALL';
  smallpack_sub_type: number | string | null;
  gross_capacity: { litre: number; us_gallon: number };
  keg_single_use: boolean;
  obsolete: boolean;
}

export interface Drink {
  id: number;
  name: string;
  style: string | null;
  alcohol_percentage: number | null;
  obsolete: boolean;
}

export interface Catalogue {
  drinks: Drink[];
  products: Product[];
  /** Missing from an account that an earlier version stored. */
  orders?: Order[];
}

export interface Account extends Catalogue {
  /** The API key. */
  id: string;
  business: { id: number; name: string };
  /** 401 or 403 once the key is revoked. */
  refusal: number | null;
  maxPageSize: number;
}
