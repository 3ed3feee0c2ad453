# shellcheck shell=bash
# Unpacks packages of another Debian release or processor, and installs none. Needs tools.sh.

debian_mirror() {
  # shellcheck disable=SC2016 # The variable is apt's.
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# unpack_packages TREE SUITE ARCHITECTURE PACKAGE...
# It works in a private set of apt folders, leaving the system's own alone.
unpack_packages() (
  local tree=$1 suite=$2 architecture=$3 mirror state deb link
  mirror=$(debian_mirror)
  if [[ -z $mirror ]] && can_install; then
    update_apt
    mirror=$(debian_mirror)
  fi
  [[ -n $mirror ]] || die "apt knows no Debian mirror. On Debian, run: sudo apt-get update"
  state=$(mktemp -d)
  # shellcheck disable=SC2064 # The name is wanted as it is now.
  trap "rm -rf '$state'" EXIT
  mkdir -p "$state"/{lists/partial,cache,debs,none}
  touch "$state/status"
  # Run by root, apt downloads as a user of its own.
  ((EUID != 0)) || chown _apt "$state" "$state/debs"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
    >"$state/sources.list"
  local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/none"
    -o "Dir::State::Lists=$state/lists" -o "Dir::State::Status=$state/status"
    -o "Dir::Cache=$state/cache" -o Acquire::Languages=none)
  "${apt[@]}" update --error-on=any
  (cd "$state/debs" && "${apt[@]}" download "${@:4}")
  for deb in "$state"/debs/*.deb; do
    dpkg-deb --extract "$deb" "$tree"
  done
  ln -s usr/lib "$tree/lib"
  # The JDK links to its settings by absolute paths, which would lead out of this tree.
  find "$tree" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
    ln -sfnr "$tree$(readlink "$link")" "$link"
  done
)
