# Renders a load balancer's configuration from an inventory of host names.
#   poppet run examples/upstreams.pp

$inventory = ['web-ams-01', 'web-ams-02', 'api-ams-01', 'web-fra-01', 'backup']

function weight(String $region) >> Integer[1] {
  $region ? { 'ams' => 5, default => 1 }
}

$pools = $inventory.reduce({}) |$pools, $host| {
  case $host {
    /\A(\w+)-(\w+)-\d+\z/: { $pools + { $1 => [*$pools[$1], "server ${host} weight=${weight($2)};"] } }
    default: {
      warning("skipping ${host}: it is not named role-region-number")
      $pools
    }
  }
}

$pools.map |$role, $servers| {
  $lines = $servers.reduce |$text, $server| { "${text}\n  ${server}" }
  notice(@("END"))
    upstream ${role} {
      ${lines}
    }
    |- END
  $role
}
