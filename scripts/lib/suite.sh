# shellcheck shell=bash
# Runs ffi-tests on a JVM that Maven cannot start. Needs tools.sh.

platforms=${XDG_CACHE_HOME:-$HOME/.cache}/muffin
build=$root/ffi-tests/target/platforms

# once FOLDER FUNCTION: has the function fill the folder, unless it has done so to the end before.
once() {
  mkdir -p "${1%/*}"
  (
    flock 9
    [[ ! -e $1/complete ]] || exit 0
    say "setting up $1"
    rm -rf "$1"
    mkdir "$1"
    "$2" </dev/null 9>&-
    touch "$1/complete"
  ) 9>"$1.lock"
}

# Sets $suite_path to the modules of the tests, and compiles their runner into $build/runner.
build_suite() {
  local log
  log=$(maven --quiet -Dquick -Dmuffin.target=target/platforms --projects ffi-tests --also-make \
    test-compile dependency:build-classpath -Dmdep.outputFile=target/platforms/path 2>&1) ||
    die "the build failed:"$'\n'"$log"
  IFS=: read -r -a suite_path <<<"$build/test-classes:$(<"$build/path")"
  compile_runner
}

compile_runner() {
  "$JAVA_HOME/bin/javac" --release 24 -Xlint:all -Werror -d "$build/runner" \
    -cp "$(IFS=: && echo "${suite_path[*]}")" "$root/scripts/lib/Suite.java"
}

# run_suite JAVA PATH-SEPARATOR TAG-EXPRESSION [JVM-OPTION...]
run_suite() {
  cd "$root/ffi-tests" || return
  "$1" --module-path "$(IFS=$2 && echo "${suite_path[*]}")" --add-modules ALL-MODULE-PATH \
    --class-path "$build/runner" --illegal-native-access=deny \
    --enable-native-access=muffin.core,muffin.tests -Dmuffin.seed=1 -Dmuffin.root="$root" \
    -Dmuffin.build.directory="$build" -XX:ErrorFile="$build/hs_err_pid%p.log" -Dmuffin.tags="$3" \
    -Djava.util.logging.config.file="$root/.mvn/test-logging.properties" "${@:4}" Suite </dev/null
}
