os:
  family: Debian
