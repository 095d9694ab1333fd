# What the build runs before it saves the command's bytecode. All of the bytecode is loaded at each start, so this
# runs only the commonest things. The class is parsed and checked, but never declared.
type Port = Integer[1]
function url(Port $port) { "http://localhost:${port}" }
$urls = deep_merge({ a => [80] }, {}).map |$name, $ports| { url($ports[0]) }
if $urls[0] =~ /^http/ and $urls =~ Array[String] { notice($urls.join(' ')) }

class site (Optional[String] $owner = undef, $modes = ['0644']) inherits base {
  include web
  define page() {}
  File { owner => $owner }
  case $owner {
    /\A(?:www|web)-[a-z\d]{1,8}(\.\w+)*\z/: { $root = "/srv/$owner\n" }
    default: { $root = $owner ? { 'root' => '/', default => !($owner == '') } }
  }
  file { $root: ensure => directory, require => User[$owner] } -> Service <| tag == 'web' |>
}
