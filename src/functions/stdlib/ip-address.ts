/** An address as a text of 32 or 128 binary digits, and how many of them name its network. */
export interface IpAddress {
  readonly bits: string;
  readonly prefixLength: number;
}

const OCTET = /^(?:0|[1-9]\d{0,2})$/;
const GROUP = /^[\da-f]{1,4}$/i;
const LONGEST_ADDRESS = 200;

/** An address as a text of 32 binary digits. */
function ipv4Bits(text: string): string | undefined {
  const octets = text.split('.');
  if (octets.length !== 4 || !octets.every((octet) => OCTET.test(octet) && Number(octet) < 256)) return undefined;
  return octets.map((octet) => Number(octet).toString(2).padStart(8, '0')).join('');
}

function groupBits(text: string): string | undefined {
  const groups = text === '' ? [] : text.split(':');
  if (!groups.every((group) => GROUP.test(group))) return undefined;
  return groups.map((group) => parseInt(group, 16).toString(2).padStart(16, '0')).join('');
}

/** An address as a text of 128 binary digits. */
function ipv6Bits(written: string): string | undefined {
  const text = written.replace(/^\[(.*)\]$/, '$1').replace(/%\w+$/, '');
  if (text.includes('.')) {
    const tailStart = text.lastIndexOf(':') + 1;
    const tail = ipv4Bits(text.slice(tailStart));
    const head = tail && text.split(':').length <= 7 ? ipv6Bits(`${text.slice(0, tailStart)}0:0`) : undefined;
    return head && head.slice(0, 96) + tail;
  }
  const halves = text.split('::').map(groupBits);
  const [left, right] = halves;
  if (halves.length === 1) return left?.length === 128 ? left : undefined;
  if (halves.length > 2 || left === undefined || right === undefined) return undefined;
  return left.length + right.length < 128 ? left.padEnd(128 - right.length, '0') + right : undefined;
}

/** Reads an address, perhaps with a prefix length or a netmask after a slash. */
export function parseIpAddress(text: string): IpAddress | undefined {
  if (text.length > LONGEST_ADDRESS) return undefined;
  const [address, mask, ...rest] = text.split('/');
  const bitsOf = address.includes(':') ? ipv6Bits : ipv4Bits;
  const bits = bitsOf(address);
  if (bits === undefined || rest.length > 0) return undefined;
  if (mask === undefined) return { bits, prefixLength: bits.length };
  if (OCTET.test(mask)) return Number(mask) <= bits.length ? { bits, prefixLength: Number(mask) } : undefined;
  const maskBits = bitsOf(mask);
  return maskBits && !maskBits.includes('01') ? { bits, prefixLength: maskBits.lastIndexOf('1') + 1 } : undefined;
}

/** The short form of an IPv6 address, with the bits after its prefix cleared. */
export function formatIpv6({ bits, prefixLength }: IpAddress): string {
  const network = bits.slice(0, prefixLength).padEnd(128, '0');
  const numbersOf = (text: string, width: number): number[] =>
    Array.from({ length: text.length / width }, (_, index) =>
      parseInt(text.slice(index * width, (index + 1) * width), 2),
    );
  const groups = numbersOf(network, 16).map((group) => group.toString(16));
  let text = groups.join(':');
  for (let zeros = 8; zeros > 1 && !text.includes('::'); zeros--) {
    text = text.replace(new RegExp(`(?:^|:)0(?::0){${zeros - 1}}(?::|$)`), '::');
  }
  // An IPv4 address inside an IPv6 one keeps its dots.
  const [, head] = /^(::(?:ffff:)?)\w+:\w+$/.exec(text) ?? [];
  return head ? head + numbersOf(network.slice(96), 8).join('.') : text;
}
