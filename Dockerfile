# This file has not been run: see docs/deployment.md.
FROM python:3.13-slim-trixie

# pg_dump and pg_restore, for the backup commands. They must be no older than the server in compose.yaml.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends postgresql-client \
    && rm -rf /var/lib/apt/lists/*

COPY requirements.txt /tmp/
RUN pip install --no-cache-dir --no-deps --requirement /tmp/requirements.txt
RUN --mount=target=/source pip install --no-cache-dir --no-deps /source

RUN useradd --uid 10001 --create-home wall && install --directory --owner wall --mode 700 /data
USER wall
WORKDIR /home/wall
ENV FILTEREDWALL_HOME=/data
VOLUME /data
EXPOSE 8000

ENTRYPOINT ["filteredwall"]
CMD ["serve", "--host", "0.0.0.0"]
