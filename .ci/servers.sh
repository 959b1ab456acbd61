# PostgreSQL and Redis for tests, on free loopback ports and in a folder of their own. For bash to source.

install_servers() {
    local missing=() sudo=() browser=chromium
    # Debian has the lighter headless shell. Ubuntu has only the whole browser.
    if grep -qx ID=debian /etc/os-release; then browser=chromium-headless-shell; fi
    have "${CHROMIUM:-chromium-headless-shell}" "$browser" google-chrome || missing+=("$browser")
    have redis-server || missing+=(redis-server)
    have git || missing+=(git)
    [ -n "$(postgres_programs)" ] || missing+=(postgresql)
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo --non-interactive)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# have PROGRAM... succeeds if any of them is installed.
have() { command -v "$@" >/dev/null; }

# start_servers FOLDER exports DATABASE_URL and REDIS_URL.
start_servers() {
    local port
    postgres_folder="$1/postgres"
    PATH="$(postgres_programs):$PATH"
    mkdir "$postgres_folder"
    if [ "$(id -u)" = 0 ]; then
        chmod go+x "$1"
        chown postgres "$postgres_folder"
    fi
    port=$(free_port)
    as_postgres initdb --pgdata . --username wall --auth trust --encoding UTF8 --locale C.UTF-8 --no-sync >/dev/null
    as_postgres pg_ctl start --silent --wait --pgdata . --log log \
        --options "-h 127.0.0.1 -p $port -k '' -c fsync=off -c max_connections=200"
    export DATABASE_URL="postgres://wall@127.0.0.1:$port/postgres"

    port=$(free_port)
    redis-server --bind 127.0.0.1 --port "$port" --dir "$1" --save '' >"$1/redis.log" &
    redis_pid=$!
    export REDIS_URL="redis://127.0.0.1:$port/0"
}

stop_servers() {
    [ -z "${redis_pid-}" ] || kill "$redis_pid" || true
    [ -z "${postgres_folder-}" ] || as_postgres pg_ctl stop --silent --mode immediate --pgdata . || true
}

postgres_programs() {
    find /usr/lib/postgresql -name initdb -printf '%h\n' 2>/dev/null | sort --version-sort | tail -1 || true
}

# PostgreSQL refuses to run as root.
as_postgres() (
    cd "$postgres_folder"
    if [ "$(id -u)" = 0 ]; then
        setpriv --reuid postgres --regid postgres --init-groups "$@"
    else
        "$@"
    fi
)

free_port() {
    .venv/bin/python -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}
