import com.google.googlejavaformat.java.Main;

/**
 * Runs google-java-format over every source file. A Maven plug-in would run it on Maven's own JDK,
 * which may be too old to parse the code.
 */
void main(String[] args) throws Exception {
  boolean replace = args[0].equals("replace");
  List<String> arguments =
      new ArrayList<>(
          replace ? List.of("--replace") : List.of("--dry-run", "--set-exit-if-changed"));
  arguments.add("--skip-reflowing-long-strings");
  try (Stream<Path> files = Files.walk(Path.of(""))) {
    files
        .map(file -> file.toString().replace(File.separatorChar, '/'))
        .filter(name -> name.endsWith(".java") && !name.contains("target/"))
        .forEach(arguments::add);
  }
  PrintWriter out = new PrintWriter(System.out, true);
  int status = new Main(out, out, System.in).format(arguments.toArray(String[]::new));
  out.flush();
  if (status != 0 && !replace) {
    IO.println("The files above are not formatted. Run: mvn -N validate -Dformat=replace");
  }
  System.exit(status);
}
