packages: [apt-file, git]
