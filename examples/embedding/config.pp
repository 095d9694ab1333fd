# An application's configuration, which config.js loads.
$replicas = $stage ? { 'production' => 3, default => 1 }

$defaults = { 'port' => 8080, 'database' => { 'pool' => 5 } }

deep_merge($defaults, {
  'workers'  => $replicas.map |$n| { "worker-${$n + 1}.${stage}.example.com" },
  'database' => { 'url' => secret("${stage}/database"), 'pool' => $replicas * 5 },
})
