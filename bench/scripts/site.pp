# A whole node built from real modules, with the default facts.
# It runs no ERB template and no Ruby function outside Puppet and stdlib.

# The modules read these as facts.
$os_service_default = '<SERVICE DEFAULT>'
$os_workers = 2
$iptables_persistent_version = '1.0.20'

class profile::base {
  class { 'ntp':
    servers           => ['ntp1.example.com', 'ntp2.example.com'],
    preferred_servers => ['ntp1.example.com'],
  }
  class { 'apt':
    update => { 'frequency' => 'always' },
    purge  => { 'sources.list.d' => true },
    proxy  => { 'host' => 'proxy.example.com', 'port' => 3128 },
  }
  include apt::backports, openssl, systemd, mysql::client

  ['tools', 'monitoring', 'apps', 'security'].each |$index, $repo| {
    apt::source { $repo:
      location => "https://apt.example.com/${repo}",
      keyring  => '/usr/share/keyrings/example.gpg',
      pin      => 600 + $index,
    }
  }
  ['alice', 'bob', 'carol'].each |$user| {
    user { $user: ensure => present, managehome => true }
    -> ssh_keygen { $user: }
  }
}

class profile::firewall (Hash[String, Stdlib::Port] $open) {
  include firewall
  $open.each |$service, $port| {
    firewall { "100 allow ${service}": dport => $port, proto => 'tcp', action => 'accept', before => Firewall['999 drop'] }
  }
  firewall { '999 drop': proto => 'all', action => 'drop' }
  Class['firewall'] -> Firewall <| |>
}

define profile::job (String $calendar = 'daily') {
  systemd::timer { "${title}.timer":
    timer_content   => "[Timer]\nOnCalendar=${calendar}\nRandomizedDelaySec=${fqdn_rand(600, $title)}\n",
    service_content => "[Service]\nExecStart=/usr/local/bin/${title}\n",
    active          => true,
    enable          => true,
  }
  systemd::dropin_file { "${title}-nice.conf": unit => "${title}.service", content => "[Service]\nNice=10\n" }
  systemd::tmpfile { "${title}.conf": content => "d /run/${title} 0755 root root\n" }
}

class profile::identity {
  include keystone::client, keystone::cors, keystone::healthcheck, keystone::security_compliance
  include keystone::cron::fernet_rotate, keystone::cron::trust_flush, keystone::db::sync
  include keystone::messaging::amqp, keystone::wsgi::uwsgi
}

class profile::images {
  include glance, glance::client, glance::cors, glance::healthcheck, glance::key_manager::barbican
  include glance::cache::cleaner, glance::cache::pruner, glance::cron::db_purge
  include glance::db::sync, glance::db::metadefs, glance::wsgi::uwsgi
  glance::backend::multistore::rbd { 'ceph': rbd_store_user => 'glance', rbd_store_pool => 'images' }
}

class profile::compute {
  include nova::client, nova::cors, nova::glance, nova::quota, nova::workarounds, nova::availability_zone
  include nova::compute::libvirt, nova::compute::libvirt::qemu, nova::compute::libvirt::virtlogd
  include nova::compute::libvirt::virtlockd, nova::compute::serial, nova::key_manager::barbican
  include nova::cron::archive_deleted_rows, nova::cron::purge_shadow_tables
  include nova::db::sync, nova::db::sync_api, nova::cell_v2::simple_setup, nova::wsgi::uwsgi_api
  openstacklib::messaging::rabbitmq { 'nova': userid => 'nova', password => 'example' }
}

node /^web\d+\./ {
  include profile::base, profile::identity, profile::images, profile::compute
  class { 'profile::firewall':
    open => { 'ssh' => 22, 'keystone' => 5000, 'glance' => 9292, 'nova' => 8774, 'vnc' => 6080 },
  }
  profile::job { ['backup', 'report', 'prune']: }
  profile::job { 'sync': calendar => 'hourly' }
}
