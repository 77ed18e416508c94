export const PRODUCT_TYPE = { stockItem: 1, cask: 2, keg: 3, smallpack: 4, multiPack: 5, mixedPack: 6, service: 8 };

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
  quantity_in_stock_in_format: number | null;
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
}

export interface Account extends Catalogue {
  /** The API key. */
  id: string;
  business: { id: number; name: string };
  /** 401 or 403 once the key is revoked. */
  refusal: number | null;
  maxPageSize: number;
}
