package ptypes.benchmarks.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Times {@code ptypes import --key} against sqlite3's {@code .import} into a table with the same
 * primary key, as whole processes that take turns, and checks every row of both results.
 *
 * <p>Arguments: the CSV's size in megabytes, the rounds, and the keys: {@code text} (in no order)
 * or {@code serial} (1, 2, 3, which is sqlite's best case). Run it from the top of the checkout.
 */
public final class ImportRace {
  private static final String HEADER = "id,name,city,born,visits,balance,active,note";
  private static final List<String> WORDS =
      List.of("amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heath", "inlet");

  private final Path folder;
  private final boolean serial;
  private final Path csv;
  private final Path store;
  private final Path database;

  /** The rows of a table, in any order. */
  private record Digest(long rows, long sum) {
    Digest with(String line) {
      return new Digest(rows + 1, sum + mix(line.hashCode()));
    }
  }

  private ImportRace(Path folder, boolean serial) {
    this.folder = folder;
    this.serial = serial;
    csv = folder.resolve("people.csv");
    store = folder.resolve("people.ptypes");
    database = folder.resolve("people.db");
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 3 || !List.of("text", "serial").contains(arguments[2])) {
      throw new IllegalArgumentException("Usage: ImportRace MEGABYTES ROUNDS text|serial");
    }
    ImportRace race =
        new ImportRace(Files.createTempDirectory("import-race"), arguments[2].equals("serial"));
    try {
      race.run(Long.parseLong(arguments[0]) * 1_000_000, Integer.parseInt(arguments[1]));
    } finally {
      race.cleanUp();
    }
  }

  private void run(long bytes, int rounds) throws IOException, InterruptedException {
    Digest expected = writeCsv(bytes);
    System.out.printf("%,d bytes, %,d rows%n", Files.size(csv), expected.rows());
    seconds(ptypes("--version")); // Builds the command if need be.

    double[] ours = new double[rounds];
    double[] theirs = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Files.deleteIfExists(store);
      Files.deleteIfExists(database);
      ours[round] = seconds(ptypes("import", store.toString(), csv.toString(), "--key", "id"));
      theirs[round] = seconds(sqlite(createTable(), ".import --skip 1 '" + csv + "' people"));
      System.out.printf("ptypes %.2f s, sqlite3 %.2f s%n", ours[round], theirs[round]);
    }
    System.out.printf(
        "medians: ptypes %.2f s, sqlite3 %.2f s, ratio %.2f; files: %,d and %,d bytes%n",
        median(ours),
        median(theirs),
        median(ours) / median(theirs),
        Files.size(store),
        Files.size(database));

    verify(expected, ptypes("export", store.toString(), "--format", "csv"));
    verify(expected, sqlite(".headers on", "SELECT * FROM people"));
    System.out.println("Both hold every row of the file.");
  }

  private String createTable() {
    return "CREATE TABLE people(id %s PRIMARY KEY, name TEXT, city TEXT, born TEXT, visits INTEGER, balance REAL, active TEXT, note TEXT)"
        .formatted(serial ? "INTEGER" : "TEXT");
  }

  private Digest writeCsv(long bytes) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Digest digest = new Digest(0, 0);
    try (Writer out = Files.newBufferedWriter(csv)) {
      out.write(HEADER + "\n");
      for (long written = 0; written < bytes; ) {
        String line = line(digest.rows() + 1, random);
        out.write(line + "\n");
        written += line.length() + 1;
        digest = digest.with(line);
      }
    }
    try (FileChannel file = FileChannel.open(csv, StandardOpenOption.WRITE)) {
      file.force(true); // Or whoever goes first would share the disk with this.
    }
    return digest;
  }

  /** Spells each value as both programs export it, so that lines can be compared. */
  private String line(long number, SplittableRandom random) {
    return String.join(
        ",",
        serial ? Long.toString(number) : "u" + HexFormat.of().toHexDigits(mix(number)),
        words(2, "-", random),
        words(1, "", random) + "ton",
        LocalDate.ofEpochDay(random.nextInt(20_000)).toString(),
        Integer.toString(random.nextInt(100_000)),
        Double.toString(random.nextInt(1_000_000) / 100.0),
        Boolean.toString(random.nextBoolean()),
        '"' + words(2 + random.nextInt(5), ", ", random) + '"');
  }

  private static String words(int count, String separator, SplittableRandom random) {
    return random.ints(count, 0, WORDS.size()).mapToObj(WORDS::get).collect(joining(separator));
  }

  /** Scatters numbers, and never maps two to one. */
  private static long mix(long number) {
    long mixed = number * 0x9e3779b97f4a7c15L;
    return mixed ^ (mixed >>> 29);
  }

  private static ProcessBuilder ptypes(String... arguments) {
    ProcessBuilder builder = command(List.of("bin/ptypes"), arguments);
    builder.environment().put("JAVA_OPTS", "-Xmx256m");
    return builder;
  }

  private ProcessBuilder sqlite(String... statements) {
    return command(List.of("sqlite3", "-bail", "-csv", database.toString()), statements);
  }

  private static ProcessBuilder command(List<String> start, String... rest) {
    return new ProcessBuilder(Stream.concat(start.stream(), Stream.of(rest)).toList())
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  private static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (command.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() != 0) {
      throw new IllegalStateException(command.command() + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void verify(Digest expected, ProcessBuilder export)
      throws IOException, InterruptedException {
    Process process = export.start();
    Digest found = new Digest(0, 0);
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      String header = lines.readLine();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        found = found.with(line);
      }
      if (process.waitFor() != 0 || !HEADER.equals(header) || !found.equals(expected)) {
        throw new IllegalStateException(export.command() + " gave " + found + ", not " + expected);
      }
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private void cleanUp() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
