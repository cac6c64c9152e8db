# Put POSTGRES_PASSWORD (letters and digits) and any of Tidsrum's settings in .env, then: docker compose up --build
name: tidsrum

x-tidsrum: &tidsrum
  build: .
  restart: unless-stopped
  # Tidsrum takes at most 30 seconds to finish its requests and jobs.
  stop_grace_period: 35s
  depends_on:
    postgres:
      condition: service_healthy
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgres://tidsrum:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/tidsrum
    HOST: 0.0.0.0
    PORT: 3000
    DATA_DIR: /data
  # Shared, so that all use the one generated secret.
  volumes:
    - data:/data

services:
  web:
    <<: *tidsrum
    command: [start, --no-jobs]
    ports:
      - 127.0.0.1:3000:3000

  worker:
    <<: *tidsrum
    command: [worker]
    healthcheck:
      disable: true

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: tidsrum
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tidsrum]
      interval: 5s

volumes:
  data:
  postgres:
