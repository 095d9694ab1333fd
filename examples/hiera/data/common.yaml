lookup_options:
  packages:
    merge: unique
  db_password:
    convert_to: Sensitive

packages: [git, curl]
db_password: not-a-real-password
greeting: 'Welcome to this %{facts.os.family} machine'
