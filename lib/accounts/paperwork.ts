// Forms use these rules too, so this file must import no server code.
import type { Settings } from './settings-schema.ts';

type VatTerms = Pick<Settings, 'vatRegistered' | 'vatNumber'>;
type DepositTerms = Pick<Settings, 'vatRegistered' | 'kegDepositMinor' | 'caskDepositMinor' | 'depositVatChosen'>;

export function hasAddress({ addressLine1, postcode }: Pick<Settings, 'addressLine1' | 'postcode'>): boolean {
  return Boolean(addressLine1 && postcode);
}

/** Such a brewery charges VAT that its buyers cannot reclaim. */
export function lacksVatNumber({ vatRegistered, vatNumber }: VatTerms): boolean {
  return vatRegistered && !vatNumber;
}

/** HMRC's guidance points both ways, so no default can be right for every brewery. */
export function mustChooseDepositVat(terms: DepositTerms): boolean {
  return terms.vatRegistered && !terms.depositVatChosen && terms.kegDepositMinor + terms.caskDepositMinor > 0;
}
