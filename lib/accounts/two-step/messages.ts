/** next-auth gives the browser only a refusal's message, so the sign-in form knows by this one to ask for a code. */
export const CODE_NEEDED = 'Enter the code from your authenticator app, or a recovery code.';

export const WRONG_CODE = 'That code is wrong or has been used. Try the next one from your app, or a recovery code.';

export const STAFF_NEED_TWO_STEP = 'Platform staff must use two-step sign-in. Turn it on in your account.';
