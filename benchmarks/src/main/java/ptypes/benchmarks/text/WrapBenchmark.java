package ptypes.benchmarks.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.commons.text.WordUtils;
import ptypes.text.TextWrapper;

/**
 * Wraps real prose with ptypes.text, Commons Text and CPython, checks the results and prints the
 * ratios. Then shows how time grows on degenerate input. The one optional argument is a UTF-8 text
 * file; the default is the JDK's own Javadoc.
 */
public final class WrapBenchmark {
  private static final int WIDTH = 70;
  private static final int WARM_UP_PASSES = 40;
  private static final int PASSES = 31;
  private static final int PYTHON_PASSES = 5;

  private WrapBenchmark() {}

  /** One way to fill paragraphs. It keeps its output, so that the work cannot be optimised away. */
  private static final class Contender {
    private final String name;
    private final UnaryOperator<String> fill;
    private final List<String> paragraphs;
    private final String[] filled;
    private final long[] nanos = new long[PASSES];

    Contender(String name, UnaryOperator<String> fill, List<String> paragraphs) {
      this.name = name;
      this.fill = fill;
      this.paragraphs = paragraphs;
      filled = new String[paragraphs.size()];
    }

    void runPass(int pass) {
      long start = System.nanoTime();
      Arrays.setAll(filled, i -> fill.apply(paragraphs.get(i)));
      nanos[pass % PASSES] = System.nanoTime() - start;
    }

    long medianNanos() {
      return Arrays.stream(nanos).sorted().toArray()[PASSES / 2];
    }

    void checkNothingIsLost() {
      for (int i = 0; i < filled.length; i++) {
        if (!ink(filled[i]).equals(ink(paragraphs.get(i)))) {
          throw new IllegalStateException(name + " changed the text of: " + paragraphs.get(i));
        }
      }
    }

    private static String ink(String text) {
      return text.replace(" ", "").replace("\n", "");
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> prose = args.length > 0 ? Prose.ofFile(Path.of(args[0])) : Prose.ofJavadoc();
    if (prose.isEmpty()) {
      throw new IllegalArgumentException("There is no text to wrap");
    }
    compareOnProse(prose);
    showGrowth();
  }

  private static void compareOnProse(List<String> prose) throws IOException, InterruptedException {
    TextWrapper wrapper = TextWrapper.builder().width(WIDTH).build();
    TextWrapper terminal = wrapper.toBuilder().terminalColumns(true).build();
    Contender ours = new Contender("ptypes.text", wrapper::fill, prose);
    List<Contender> contenders =
        List.of(
            ours,
            new Contender("ptypes.text, terminal columns", terminal::fill, prose),
            new Contender("Commons Text", text -> WordUtils.wrap(text, WIDTH, "\n", true), prose));
    race(contenders);
    CPython.Run python = CPython.fill(prose, WIDTH, PYTHON_PASSES);
    for (int i = 0; i < prose.size(); i++) {
      if (!ours.filled[i].equals(python.filled().get(i))) {
        throw new IllegalStateException("CPython wraps this differently: " + prose.get(i));
      }
    }

    long chars = prose.stream().mapToLong(String::length).sum();
    print(
        "%,d paragraphs, %,d chars, width %d, JDK %s",
        prose.size(), chars, WIDTH, Runtime.version());
    print("%-30s %9s %9s %11s", "", "ms", "ns/char", "time / ours");
    for (Contender contender : contenders) {
      printRow(contender.name, contender.medianNanos(), chars, ours.medianNanos());
    }
    printRow("CPython " + python.version(), python.medianNanos(), chars, ours.medianNanos());
  }

  private static void showGrowth() {
    TextWrapper wrapper = TextWrapper.builder().width(WIDTH).build();
    print("%n%-30s %9s %9s", "ns/char on a run of", "1 MB", "10 MB");
    for (String unit : List.of("a", " ", "-")) {
      Contender small = new Contender("1 MB", wrapper::fill, List.of(unit.repeat(1_000_000)));
      Contender large = new Contender("10 MB", wrapper::fill, List.of(unit.repeat(10_000_000)));
      race(List.of(small, large));
      print(
          "%-30s %9.2f %9.2f",
          "'" + unit + "'", small.medianNanos() / 1e6, large.medianNanos() / 1e7);
    }
  }

  /** Takes turns, so that a slow spell of the machine falls on all. The last passes count. */
  private static void race(List<Contender> contenders) {
    for (int pass = 0; pass < WARM_UP_PASSES + PASSES; pass++) {
      for (Contender contender : contenders) {
        contender.runPass(pass);
      }
    }
    contenders.forEach(Contender::checkNothingIsLost);
  }

  private static void printRow(String name, long nanos, long chars, long ourNanos) {
    print(
        "%-30s %9.2f %9.2f %11.2f",
        name, nanos / 1e6, (double) nanos / chars, (double) nanos / ourNanos);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private static void print(String format, Object... args) {
    System.out.println(String.format(Locale.ROOT, format, args));
  }
}
