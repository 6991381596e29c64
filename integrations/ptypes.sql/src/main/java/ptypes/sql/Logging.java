package ptypes.sql;

import org.slf4j.LoggerFactory;

/**
 * Calcite logs through SLF4J, which prints a warning in a program that has no logger. To bring one
 * along would compete with a program that has.
 */
final class Logging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private static boolean started;

  private Logging() {}

  static synchronized void startQuietly() {
    if (!started && System.getProperty(VERBOSITY) == null) {
      System.setProperty(VERBOSITY, "ERROR");
      try {
        var _ = LoggerFactory.getILoggerFactory();
      } finally {
        System.clearProperty(VERBOSITY);
      }
    }
    started = true;
  }
}
