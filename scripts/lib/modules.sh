# shellcheck shell=bash
# Compiles a user's module for "./muffin run FOLDER".

# Prints the top-level classes under a folder that declare a main method.
main_classes() {
  find "$1" -name '*.class' ! -name '*[$-]*' -exec "$JAVA_HOME/bin/javap" {} + | awk '
    /^[^ ].*[{]$/ {
      for (i = 1; i < NF; i++) if ($i == "class" || $i == "interface") { name = $(i + 1); break }
      sub(/<.*/, "", name)
    }
    / void main\((java\.lang\.String(\[\]|\.\.\.))?\)/ { print name }' | sort -u
}

# compile_module SOURCES RESOURCES: leaves $compiled/classes, and MODULE/CLASS in $compiled/main.
compile_module() {
  [[ ! -f $compiled/main ]] || return 0
  local classes=$compiled/classes file sources=() main name
  rm -rf "${compiled%/*}"
  mkdir -p "$classes"
  while IFS= read -r -d '' file; do
    if [[ $file == *.java ]]; then
      sources+=("$1/$file")
    else
      mkdir -p "$classes/${file%/*}" && cp "$1/$file" "$classes/$file"
    fi
  done < <(cd "$1" && find . "${not_source[@]}" -type f ! -name '*.class' -print0)
  [[ ! -d $2 ]] || cp -R "$2/." "$classes"
  "$JAVA_HOME/bin/javac" -parameters -XDstringConcat=inline --module-path "$module_path" \
    -d "$classes" "${sources[@]}" </dev/null >&2

  main=$(main_classes "$classes")
  [[ -n $main ]] || die "no class in $1 has a main method"
  [[ $main != *$'\n'* ]] || die "$1 must have one main class, but has ${main//$'\n'/ and }"
  name=$("$JAVA_HOME/bin/java" --module-path "$classes" --list-modules | awk '/ file:/ { print $1 }')
  echo "${name%@*}/$main" >"$compiled/main.new"
  mv "$compiled/main.new" "$compiled/main"
}

not_source=('(' -name .git -o -path ./target -o -path ./src/test ')' -prune -o)

# Sets $compiled to the folder that holds the module in the folder $1, compiled.
ensure_module_compiled() {
  local folder sources resources='' place contents
  folder=$(CDPATH='' cd -- "$1" && pwd -P)
  sources=$folder
  if [[ ! -f $folder/module-info.java ]]; then
    sources=$folder/src/main/java resources=$folder/src/main/resources
  fi
  [[ -f $sources/module-info.java ]] ||
    die "$1 is not a module: it has neither module-info.java nor src/main/java/module-info.java"
  place=$(cksum <<<"$folder")
  contents=$(cd "$sources" &&
    fingerprint . ${resources:+"$resources"} "$cache/modules.stamp" "${not_source[@]}")
  compiled=$cache/programs/${place% *}/$contents
  [[ -f $compiled/main ]] || locked compile_module "$sources" "$resources"
}
