sites:
  - name: shop
    Port: 443
    DocRoot: /srv/shop
    _note: moves to the new cluster in spring
  - name: blog
    Port: 8080
    DocRoot: /srv/blog
    ssl: false
