# A web server as a catalog: a class, a defined type, a template, a collector and arrows.
#   poppet compile examples/catalog.pp

define site (Integer[1, 65535] $port = 80) {
  file { "/etc/nginx/conf.d/${title}.conf":
    content => inline_epp('server { listen <%= $port %>; server_name <%= $title %>; }'),
    tag     => 'nginx-config',
  }
}

class web (Hash[String, Hash] $sites) {
  File { owner => 'root', mode => '0644' }

  package { 'nginx': ensure => installed }
  service { 'nginx': ensure => running }
  $sites.each |$host, $settings| {
    site { $host: * => $settings }
  }

  Package['nginx'] -> File <| tag == 'nginx-config' |> ~> Service['nginx']
}

node default {
  class { 'web':
    sites => { 'www.example.com' => {}, 'api.example.com' => { 'port' => 8080 } },
  }
}
