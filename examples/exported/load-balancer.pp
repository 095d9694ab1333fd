# Web servers announce themselves, and the load balancer collects those of its pool. load-balancer.js compiles it.

# The body runs on the node that collects a member, with the parameters of the node that exported it.
define balancer::member (String $pool, Stdlib::Host $address, Stdlib::Port $port = 8080) {
  file { "/etc/haproxy/${pool}.d/${title}.cfg":
    content => "server ${title} ${address}:${port} check\n",
  }
}

node /^(shop|blog)\d+\./ {
  @@balancer::member { $trusted['hostname']:
    pool    => $1,
    address => $trusted['certname'],
  }
}

node 'lb.example.com' {
  service { 'haproxy': ensure => running }

  Balancer::Member <<| pool == 'shop' |>> ~> Service['haproxy']
}
