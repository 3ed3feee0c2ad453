# shellcheck shell=bash
# Finds the JDK, Maven and system packages, and installs those that are missing. Needs $root.

test_packages=(gcc gcc-mingw-w64-x86-64-win32 g++ libc6-dev clang libclang-dev zlib1g-dev
  libsqlite3-dev libexpat1-dev libpng-dev libjpeg-dev liblua5.4-dev libuv1-dev libcurl4-openssl-dev
  libarchive-dev libgit2-dev libssl-dev libglib2.0-dev liburing-dev libicu-dev
  libavformat-dev libvulkan-dev pkg-config)

say() { printf 'muffin: %s\n' "$*" >&2; }
die() { say "$@" && exit 2; }
has() { command -v "$1" >/dev/null; }
can_install() { ((EUID == 0)) && has apt-get; }

# One unreachable source fails the update, though the others may hold all that we need.
update_apt() { apt-get update -qq </dev/null >&2 || true; }

# Installs Debian packages. Without root, names the command and fails.
install_packages() {
  if ! can_install; then
    say "some packages are missing. Run: sudo apt-get install $*"
    return 2
  fi
  say "installing $*"
  update_apt
  local log
  log=$(DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o DPkg::Lock::Timeout=300 "$@" </dev/null 2>&1) && return
  printf '%s\n' "$log" >&2
  say "could not install $*"
  return 2
}

# Installs those of the Debian packages that are missing. Other systems name theirs differently,
# so there it is left to the program that needs a tool to report it.
need_packages() {
  has dpkg-query || return 0
  local installed package missing=()
  installed=$(dpkg-query --show --showformat '${db:Status-Status}=${Package};' "$@" 2>/dev/null) || true
  for package; do
    [[ ";$installed" == *";installed=$package;"* ]] || missing+=("$package")
  done
  ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}

# Reads the release file, as starting a JVM to ask would take longer than all the rest.
use_if_jdk() {
  local pattern="JAVA_VERSION=\"(${2:-2[5-9]|[3-9][0-9]})[.\"-]"
  [[ -x $1/bin/javac && -r $1/release && $(<"$1/release") =~ $pattern ]] && export JAVA_HOME=$1
}

# use_jdk_on_machine [VERSION]: by default any from 25 on.
use_jdk_on_machine() {
  local home
  if has javac; then
    home=$(readlink -f "$(command -v javac)")
    use_if_jdk "${home%/bin/javac}" "$@" && return
  fi
  for home in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    "${SDKMAN_DIR:-${HOME:-}/.sdkman}"/candidates/java/* ~/.jdks/* ~/.asdf/installs/java/* \
    ~/.local/share/mise/installs/java/* \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    use_if_jdk "$home" "$@" && return
  done
  [[ -x /usr/libexec/java_home ]] &&
    use_if_jdk "$(/usr/libexec/java_home -v "${1:-25+}" 2>/dev/null)" "$@"
}

# Unless JAVA_HOME names a newer one, 25 is preferred: the formatter and the checkers know it.
use_installed_jdk() {
  use_if_jdk "${JAVA_HOME:-}" || use_jdk_on_machine 25 || use_jdk_on_machine
}

# Exports JAVA_HOME.
find_jdk() {
  use_installed_jdk && return
  if has apt-get; then
    local package
    ! can_install || update_apt
    for package in openjdk-25-jdk-headless temurin-25-jdk; do
      if apt-cache show "$package" >/dev/null 2>&1; then
        install_packages "$package" || exit
        use_installed_jdk && return
      fi
    done
  fi
  local install="sdk install java 25-tem (with SDKMAN)"
  ! has dnf || install="sudo dnf install java-25-openjdk-devel"
  ! has brew || install="brew install openjdk@25"
  die "found no JDK 25 or later. Set JAVA_HOME to one, or run: $install"
}

# Runs Maven in the folder $1.
maven_in() {
  if ! has mvn; then
    ! has brew || die "Maven is missing. Run: brew install maven"
    has apt-get || die "Maven is missing. Install it, so that mvn is on the PATH."
    install_packages maven || exit
  fi
  (cd "$1" && PATH=$JAVA_HOME/bin:$PATH exec mvn --batch-mode --no-transfer-progress "${@:2}")
}

maven() { maven_in "$root" "$@"; }
