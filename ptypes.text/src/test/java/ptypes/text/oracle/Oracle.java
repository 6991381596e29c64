package ptypes.text.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/** Collects Python expressions with our answers to them, and has CPython check them all. */
final class Oracle {
  /** Change it with {@code -Dseed=N} to try other cases. */
  static final long SEED = Long.getLong("seed", 1);

  private final String version;
  private final List<String> cases = new ArrayList<>();

  Oracle(String version) {
    this.version = version;
  }

  /** Adds a case. Each {@code @} in the expression stands for the next argument. */
  void add(Supplier<Object> ours, String expression, Object... arguments) {
    String[] parts = expression.split("@", -1);
    StringBuilder line = new StringBuilder(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      line.append(Python.literal(arguments[i - 1])).append(parts[i]);
    }
    cases.add(line.append('\t').append(Python.literal(answer(ours))).toString());
  }

  /** Fails on any difference, and returns how many cases CPython could answer. */
  int verify(String subject) throws IOException, InterruptedException {
    List<String> verdicts;
    try (InputStream script = Oracle.class.getResourceAsStream("oracle.py")) {
      verdicts = Python.run(version, new String(script.readAllBytes(), UTF_8), cases);
    }
    assertThat(verdicts.size()).isEqualTo(cases.size());
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      if (!verdicts.get(i).equals("same") && !verdicts.get(i).equals("endless")) {
        differences.add(
            "\n" + cases.get(i).replace("\t", "\n  ours:    ") + "\n  CPython: " + verdicts.get(i));
      }
    }
    assertThat(differences.stream().limit(5))
        .as("%d differences in %s with seed %d", differences.size(), subject, SEED)
        .isEmpty();
    int same = Collections.frequency(verdicts, "same");
    String endless = same == cases.size() ? "" : "; it never ends on " + (cases.size() - same);
    System.out.println(subject + ": " + same + " cases agree with CPython " + version + endless);
    return same;
  }

  private static Object answer(Supplier<Object> ours) {
    try {
      return ours.get();
    } catch (IllegalArgumentException e) {
      return List.of("raises", "IllegalArgumentException");
    } catch (NoSuchElementException e) {
      return List.of("raises", "NoSuchElementException");
    }
  }
}
