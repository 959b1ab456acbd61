# The whole site behind HTTPS. This file has not been run: see docs/deployment.md.
# Set DOMAIN, POSTGRES_PASSWORD (letters and digits) and any further settings in a file named .env.

x-site: &site
  build: .
  restart: unless-stopped
  init: true
  stop_grace_period: 30s
  env_file: .env
  environment:
    FILTEREDWALL_URL: https://${DOMAIN:?}
    DATABASE_URL: postgres://wall:${POSTGRES_PASSWORD:?}@postgres/wall
    REDIS_URL: redis://redis/0
  volumes:
    - home:/data
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

services:
  web:
    <<: *site
    command: web --host 0.0.0.0
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 1m

  worker:
    <<: *site
    command: worker default --processes 2

  images:
    <<: *site
    command: worker images
    mem_limit: 2g

  beat:
    <<: *site
    command: beat

  proxy:
    image: caddy:2
    restart: unless-stopped
    command: caddy reverse-proxy --from ${DOMAIN:?} --to web:8000
    ports: ["80:80", "443:443"]
    volumes:
      - certificates:/data

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: wall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username wall
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # The database knows what is waiting, so Redis need keep nothing.
    command: [redis-server, --save, ""]

volumes:
  certificates:
  database:
  home:
