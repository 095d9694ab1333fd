# Turns an untidy export of sites into checked virtual hosts.
#   poppet run examples/vhosts.pp --vars examples/data/sites.yaml

type Vhost = Struct[{
  'port'    => Integer[1, 65535],
  'docroot' => Pattern[/\A\//],
  'ssl'     => Boolean,
}]

$vhosts = $sites
  .array2hashnamedbysubkey('www_', 'name')
  .delete_child_subkey_by_regex(/^www_/, [/^_/, /^name$/])
  .downcase_child_subkey_by_regex(/^www_/, /[A-Z]/)
  .insert_child_subkey_if_missing(/^www_/, { 'ssl' => true })

$vhosts.each |$site, $vhost| {
  unless $vhost =~ Vhost { fail("${site} is not a valid virtual host: ${vhost}") }
}
