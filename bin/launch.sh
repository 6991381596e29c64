# shellcheck shell=bash
# What the scripts that run Java from a checkout share. Use it like this, from any folder:
#
#   source "$(dirname "$(readlink -f "$0")")/../bin/launch.sh"
#   find_jdk                                # sets $jdk
#   build ptypes.api ptypes.mmap ...        # sets $jars
#   exec "$jdk/bin/java" --module-path "$jars" ...
#
# Sourcing it sets $checkout, the top folder of the project, and $version.

checkout=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
version=$(sed -n '/<version>/{s|.*<version>\(.*\)</version>.*|\1|p;q;}' "$checkout/pom.xml")

die() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Succeeds if the folder holds a JDK of version 25 or later. Reading `release` saves starting a JVM.
is_jdk() {
  local line
  [[ -x $1/bin/javac && -r $1/release ]] || return 1
  while read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

# Sets $jdk from JAVA_HOME, the PATH or the folders that installers use, in that order.
find_jdk() {
  local on_path
  on_path=$(command -v java) && on_path=$(readlink -f "$on_path")
  for jdk in "${JAVA_HOME:-}" "${on_path%/bin/java}" \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java}/*; do
    [[ -n $jdk ]] && is_jdk "$jdk" && return
  done
  die "JDK 25 or later was not found. Install one, such as Eclipse Temurin 25," \
    "or set JAVA_HOME to the folder of one that is installed."
}

jar_of() {
  jar=$checkout/$1/target/${1##*/}-$version.jar
}

# Succeeds if the jar of one of the modules is missing, or older than something it is made from.
is_stale() {
  local module jar
  for module; do
    jar_of "$module"
    [[ -f $jar ]] || return 0
    [[ $checkout/pom.xml -nt $jar || $checkout/$module/pom.xml -nt $jar ]] && return 0
    [[ -n $(find "$checkout/$module/src/main" -newer "$jar" -print -quit) ]] && return 0
  done
  return 1
}

# Prints the option for each profile of the top pom that adds one of the modules to the build.
profiles_of() {
  awk -F '[<>]' -v wanted=" $* " '
    $2 == "profile" { getline; while ($2 != "id" && (getline) > 0); profile = $3 }
    $2 == "module" && profile != "" && index(wanted, " " $3 " ") { print "-P" profile }
  ' "$checkout/pom.xml"
}

# Builds one at a time, since the commands of a pipeline start together. The lock is a link that
# holds its owner's process id, so that a killed build does not block the next one.
build_under_lock() (
  lock=$checkout/target/launch.lock
  mkdir -p "$checkout/target" 2>/dev/null && [[ -w $checkout/target ]] ||
    die "$checkout needs building, but is not writable."
  until ln -s $$ "$lock" 2>/dev/null; do
    if owner=$(readlink "$lock") && ! kill -0 "$owner" 2>/dev/null; then
      rm -f "$lock"
    else
      sleep 0.2
    fi
  done
  trap 'rm -f "$lock"' EXIT
  is_stale "$@" || exit 0

  command -v mvn >/dev/null || die "Maven 3.8 or later is needed to build $checkout. Install it."
  [[ -t 2 ]] && echo "Building $checkout ..." >&2
  cd "$checkout" || exit
  # shellcheck disable=SC2046 # The profiles are a list of words.
  if ! output=$(JAVA_HOME=$jdk mvn -B -ntp -q -Dquick -Dmaven.test.skip $(profiles_of "$@") \
    -pl "$(IFS=, && echo "$*")" -am package </dev/null 2>&1); then
    echo "$output" >&2
    die "The build failed."
  fi
  # Maven leaves a jar alone if its content would be the same, and it would stay stale for ever.
  for module; do
    jar_of "$module"
    touch -c "$jar"
  done
)

# Brings the jars of the given Maven modules (folders of the checkout) up to date, and sets $jars
# to a path of them. Name every module that is needed at run time. Call find_jdk first.
build() {
  local module jar
  if is_stale "$@"; then
    build_under_lock "$@" || exit 1
  fi
  jars=
  for module; do
    jar_of "$module"
    jars+=${jars:+:}$jar
  done
}
