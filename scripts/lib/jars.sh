# shellcheck shell=bash
# Keeps the launcher's own copies of the jars up to date. No other build writes where they are.

cache=$root/target/launcher
library_folders=(ffi-api ffi-core ffi-types-std ffi-testkit ffi-header)

# Sums the names and contents of files, as time stamps miss a deletion and change on a checkout.
fingerprint() {
  { find "$@" -type f -exec cksum {} + 2>/dev/null || true; } | LC_ALL=C sort | cksum | tr ' ' -
}

# Runs a command while no other launcher builds. The lock ends with the process that holds it.
locked() {
  mkdir -p "$cache"
  (
    if has flock; then flock 9; else perl -e 'flock STDIN, 2 or die $!' <&9; fi
    "$@"
  ) 9>"$cache/lock"
}

is_current() { [[ -f $cache/$1.stamp && $(<"$cache/$1.stamp") == "$2" ]]; }

# build_jars NAME STAMP FOLDER...
build_jars() {
  local name=$1 stamp=$2 staging=$cache/staging log=$cache/build.log folder jar
  shift 2
  ! is_current "$name" "$stamp" || return 0
  [[ ! -t 2 ]] || say "building $*"
  # The first example calls these. A program that does not can run without them.
  ! can_install || need_packages zlib1g libsqlite3-0 || true

  rm -rf "$staging" "$cache/$name.stamp"
  mkdir -p "$staging" "$cache/$name"
  for folder in "${library_folders[@]}" "$@"; do
    rm -f "$root/$folder"/target/launcher/*.jar
  done
  if ! maven --quiet -Dquick -Dmuffin.target=target/launcher -Dmaven.test.skip \
    --projects "$(IFS=, && echo "$*")" --also-make package dependency:copy-dependencies \
    dependency:copy-dependencies@annotations -DincludeScope=runtime </dev/null >"$log" 2>&1 9>&-; then
    cat "$log" >&2
    die "the build failed"
  fi
  for folder; do
    find "$root/$folder/target/launcher" -maxdepth 2 -name '*.jar' -exec cp {} "$staging" \;
    rm -rf "$root/$folder/target/launcher/dependency"
  done

  # Renaming leaves whole the jars that a running program has open.
  for jar in "$cache/$name"/*.jar; do
    [[ -e $staging/${jar##*/} ]] || rm -f "$jar"
  done
  mv -f "$staging"/*.jar "$cache/$name"
  echo "$stamp" >"$cache/$name.stamp"
}

# ensure_jars NAME FOLDER...: fills $cache/NAME with the jars of those Maven modules and all that
# they need at run time.
ensure_jars() {
  local folder stamp inputs=(pom.xml)
  for folder in "${library_folders[@]}" "${@:2}"; do
    inputs+=("$folder/pom.xml" "$folder/src/main")
  done
  stamp=$(cd "$root" && fingerprint "${inputs[@]}")
  is_current "$1" "$stamp" || locked build_jars "$1" "$stamp" "${@:2}"
}

# Sets $module_path.
ensure_library_jars() {
  ensure_jars modules ffi-testkit ffi-header
  local jars=("$cache"/modules/*.jar) IFS=:
  module_path="${jars[*]}"
}
