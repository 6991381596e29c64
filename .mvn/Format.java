import com.google.googlejavaformat.java.Main;

/**
 * Runs google-java-format over the sources of every module. A Maven plug-in would run it on Maven's
 * own JDK, which may be too old to parse the code.
 */
void main(String[] args) throws Exception {
  boolean replace = args[0].equals("replace");
  List<String> arguments =
      new ArrayList<>(
          replace ? List.of("--replace") : List.of("--dry-run", "--set-exit-if-changed"));
  arguments.add("--skip-reflowing-long-strings");
  arguments.add(".mvn/Format.java");
  Matcher modules =
      Pattern.compile("<module>(.*)</module>").matcher(Files.readString(Path.of("pom.xml")));
  while (modules.find()) {
    arguments.addAll(sourcesOf(modules.group(1)));
  }
  PrintWriter out = new PrintWriter(System.out, true);
  int status = new Main(out, out, System.in).format(arguments.toArray(String[]::new));
  out.flush();
  if (status != 0 && !replace) {
    IO.println("The files above are not formatted. Run: mvn -N validate -Dformat=replace");
  }
  System.exit(status);
}

/** Returns what the build compiles. Any other file in the checkout is its user's business. */
List<String> sourcesOf(String module) throws IOException {
  Path src = Path.of(module, "src");
  PathMatcher compiled = src.getFileSystem().getPathMatcher("glob:*/java/**.java");
  try (Stream<Path> files = Files.walk(src)) {
    return files
        .filter(file -> compiled.matches(src.relativize(file)))
        .map(Path::toString)
        .toList();
  }
}
