import { createPrivateKey } from 'node:crypto';

// An Ed25519 key whose 32 bytes are all 1, after the PKCS #8 prefix. It protects nothing.
const der = Buffer.concat([Buffer.from('302e020100300506032b657004220420', 'hex'), Buffer.alloc(32, 1)]);

/** A certificate for localhost that no authority has signed. It lasts until 2126. */
export const SELF_SIGNED = {
  key: createPrivateKey({ key: der, format: 'der', type: 'pkcs8' }).export({ type: 'pkcs8', format: 'pem' }),
  cert: `-----BEGIN CERTIFICATE-----
MIIBPjCB8aADAgECAhQnlSKQmx30DboSHSBaPuPHzoTH8zAFBgMrZXAwFDESMBAG
A1UEAwwJbG9jYWxob3N0MCAXDTI2MTIyMDAyMDUxNloYDzIxMjYxMTI2MDIwNTE2
WjAUMRIwEAYDVQQDDAlsb2NhbGhvc3QwKjAFBgMrZXADIQCKiOPddAnxlf1S2y08
ul1yymcJvx2UEhvzdIgBtA9vXKNTMFEwHQYDVR0OBBYEFJrRng8W7vcUy5DG8ZXb
zmbpRYD5MB8GA1UdIwQYMBaAFJrRng8W7vcUy5DG8ZXbzmbpRYD5MA8GA1UdEwEB
/wQFMAMBAf8wBQYDK2VwA0EAhSr/6CHgXld0YlqJGZivq6SOQGGah0S5kF50WwIa
6qqQksQdQqpNey+JDo/TFl2+4HCWPD1pGfm7IHjAVYcvBA==
-----END CERTIFICATE-----`,
};
