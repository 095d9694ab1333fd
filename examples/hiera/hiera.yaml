version: 5
hierarchy:
  - name: Operating system
    path: os/%{facts.os.family}.yaml
  - name: Common
    path: common.yaml
