const PORTS = [80, 443, 3000, 8080, 99999];

/** Records for the scripts. Every call makes new objects, so nothing can be remembered from one run to the next. */
export function siteData(count) {
  const vhosts = [];
  for (let n = 0; n < count; n++) {
    const aliases = ['shop', 'cdn', 'api'].slice(0, n % 4).map((label) => `${label}${n % 911}.example.net`);
    const vhost = {
      name: `app${n}.rack${n % 9}.example.net`,
      port: PORTS[n % PORTS.length],
      docroot: `/var/www/${n}/htdocs`,
      team: `team-${n % 31}`,
      aliases,
      limits: { rate: (n % 400) + 1 },
    };
    vhosts.push(n % 4 === 0 ? { ...vhost, ssl: true } : vhost);
  }
  return { vhosts };
}

/** The variables of one evaluation of a rule. */
export function order(n) {
  return {
    customer: { tier: n % 4 ? 'basic' : 'gold', years: n % 12, flags: ['new', n % 3 ? 'trusted' : 'watched'] },
    total: (n * 37) % 500,
    sku: `${n % 2 ? 'BK' : 'TOY'}-${n}`,
    items: Array.from({ length: 10 }, (_, line) => ({
      id: `i${line}`,
      price: (n + line * 13) % 90,
      stocked: (n + line) % 4 > 0,
    })),
  };
}

/** One rule in each engine's language. Jexl has no regular expressions or lambdas. */
export const RULES = {
  conditions: {
    poppet: "$customer['tier'] == 'gold' and $customer['years'] >= 3 and 'trusted' in $customer['flags']",
    cel: "customer.tier == 'gold' && customer.years >= 3 && 'trusted' in customer.flags",
    jexl: "customer.tier == 'gold' && customer.years >= 3 && 'trusted' in customer.flags",
  },
  arithmetic: {
    poppet: "if $total * 2 - $customer['years'] * 10 > 400 { 'free' } else { 'paid' }",
    cel: "total * 2.0 - customer.years * 10.0 > 400.0 ? 'free' : 'paid'",
    jexl: "total * 2 - customer.years * 10 > 400 ? 'free' : 'paid'",
  },
  text: {
    poppet: '"/${customer[tier]}/${sku}"',
    cel: "'/' + customer.tier + '/' + sku",
    jexl: "'/' + customer.tier + '/' + sku",
  },
  pattern: { poppet: '$sku =~ /\\ABK-\\d+/', cel: "sku.matches('^BK-[0-9]+')" },
  list: {
    poppet: "$items.filter |$i| { $i['stocked'] and $i['price'] < 50 }.map |$i| { $i['id'] }",
    cel: 'items.filter(i, i.stocked && i.price < 50).map(i, i.id)',
  },
};
