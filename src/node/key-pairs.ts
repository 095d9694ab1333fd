import type { KeyPairVerdict } from '../evaluator/host.js';
import { loadOnDemand } from './on-demand.js';

function parsed<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

export function checkKeyPair(certificateText: string, keyText: string): KeyPairVerdict {
  const { X509Certificate, createPublicKey } = loadOnDemand('node:crypto');
  const certificate = parsed(() => new X509Certificate(certificateText));
  if (!certificate) return 'bad-certificate';
  // Node would take a certificate for the key that it holds.
  const key = keyText.includes(' KEY-----') ? parsed(() => createPublicKey(keyText)) : undefined;
  if (key?.asymmetricKeyType !== 'rsa') return 'bad-key';
  return certificate.verify(key) ? 'match' : 'mismatch';
}
