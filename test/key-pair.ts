import { generateKeyPairSync, sign } from 'node:crypto';

function element(tag, ...parts) {
  const body = Buffer.concat(parts);
  const size = body.length;
  const length = size < 128 ? [size] : size < 256 ? [0x81, size] : [0x82, size >> 8, size & 255];
  return Buffer.concat([Buffer.from([tag, ...length]), body]);
}

/** A new RSA key and the least certificate that it can sign, so that no key is kept in the repository. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const sequence = (...parts) => element(0x30, ...parts);
  const sha256WithRsa = Buffer.from('300d06092a864886f70d01010b0500', 'hex');
  const time = element(0x17, Buffer.from('200101000000Z'));
  const subjectKey = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(
    element(2, Buffer.of(1)),
    sha256WithRsa,
    sequence(),
    sequence(time, time),
    sequence(),
    subjectKey,
  );
  const whole = sequence(body, sha256WithRsa, element(3, Buffer.of(0), sign('sha256', body, privateKey)));
  return {
    certificate: `-----BEGIN CERTIFICATE-----\n${whole.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END CERTIFICATE-----\n`,
    key: privateKey.export({ type: 'pkcs1', format: 'pem' }),
  };
}
